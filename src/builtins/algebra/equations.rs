//! Solving equations and systems exactly.

use itertools::Itertools;

use super::exactly;
use crate::eval::{Builtin, Printed, Session};
use crate::expr::{Expr, Result, Symbol, opt, sym};
use crate::number::Integer;
use crate::symbolic::algebra::zero_side;
use crate::symbolic::solve::{
    self, ClearedSystem, Domain, Parameters, Standing, System, SystemOptions,
};

#[derive(Debug, thiserror::Error)]
enum SolveNotice {
    #[error("solve used the inverse of a periodic or even function, so there are more solutions")]
    SolutionsLost,
    #[error("dependent equations eliminated: {}", .0.iter().join(", "))]
    Dependent(Vec<usize>),
    #[error(
        "{0:#} could be neither confirmed nor refuted; it may be a solution only for some values of the parameters"
    )]
    Undecided(Expr),
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("solve(equations, [unknowns])", solve)
        .about("Solves an equation, or an expression equal to zero, in radicals where its factors have degree up to four or are binomials; another factor comes back as `0 = factor`. It clears roots and `abs`, leaves out poles and false roots, and warns of a solution that it cannot check. Gives `all` for an identity. With lists or sets it solves a system as `linsolve` or `algsys` does, and gives a list for each solution.")
        .examples(&[("solve(x^2-2*x = 2, x)", "[x = 1-sqrt(3),x = sqrt(3)+1]"), ("solve([x+y = 5, x-2*y = -1], [x,y])", "[[x = 3,y = 2]]"), ("solve(sqrt(x+6) = x, x)", "[x = 3]")]),
    Builtin::function("linsolve(equations, unknowns)", linsolve)
        .about("Solves linear equations. Unknowns that stay free become `%r1`, `%r2` and so on. An inconsistent system gives `[]`.")
        .examples(&[("linsolve([x+y+z = 4, y-z = 0], [x,y,z])", "[x = 4-2*%r1,y = %r1,z = %r1]")]),
    Builtin::function("algsys(equations, unknowns)", |s, args| solve_system(s, &members(&args[0]), &members(&args[1]), false))
        .about("Every solution of polynomial equations. Roots that need more than the quadratic formula become floats where the coefficients are numbers.")
        .examples(&[("algsys([x*y = 2, x = 2*y], [x,y])", "[[x = 2,y = 1],[x = -2,y = -1]]")]),
    Builtin::function("eliminate(equations, variables)", |s, args| solve::eliminate(s, args[0].want_elements()?, args[1].want_elements()?))
        .about("Removes variables by resultants. With as many variables as equations, solves for the last.")
        .examples(&[("eliminate([x = t+1, y = t^2], [t])", "[y-x^2+2*x-1]")]),
    Builtin::function("coefmatrix(equations, unknowns)", |s, args| coefficient_matrix(s, args, false))
        .about("The matrix of the coefficients of linear equations.")
        .examples(&[("coefmatrix([2*x+y = 1, a*y = x], [x,y])", "matrix([2,1],[-1,a])")]),
    Builtin::function("augcoefmatrix(equations, unknowns)", |s, args| coefficient_matrix(s, args, true))
        .about("`coefmatrix` with a last column for the constant terms, moved to the left side.")
        .examples(&[("augcoefmatrix([2*x+y = 1], [x,y])", "matrix([2,1,-1])")]),
    Builtin::option(opt::MULTIPLICITIES)
        .about("The multiplicity of each root from the last `solve` of one equation, or `realroots`.")
        .examples(&[("solve(x^3-x^2, x)$ multiplicities", "[2,1]")]),
    Builtin::option(opt::RNUM)
        .about("The number of the last parameter that was made.")
        .examples(&[("%rnum: 6$ linsolve([x = y], [x,y])", "[x = %r7,y = %r7]")])
        .check(|value| value.want_count().map(drop)),
    Builtin::option(opt::RNUM_LIST)
        .about("The parameters in the solution of the last system.")
        .examples(&[("linsolve([x = y+z], [x,y,z])$ %rnum_list", "[%r1,%r2]")]),
    Builtin::option(opt::LINSOLVE_PARAMS)
        .about("If false, the free unknowns of a linear system stand for themselves.")
        .examples(&[("linsolve_params: false$ linsolve([x+y = 1], [x,y])", "[x = 1-y]")]),
    Builtin::option(opt::LINSOLVEWARN)
        .about("Whether equations that follow from the others draw a warning.")
        .examples(&[("linsolvewarn: false$ linsolve([x = 1, 2*x = 2], [x])", "[x = 1]")]),
    Builtin::option(opt::GLOBALSOLVE)
        .about("Assigns the solution of a linear system to its unknowns.")
        .examples(&[("globalsolve: true$ linsolve([x+y = 3, y = 1], [x,y])$ x", "2")]),
    Builtin::option(opt::PROGRAMMODE)
        .about("If false, solutions are printed and assigned to labels `%t1`, `%t2` and so on, which come back in their place.")
        .examples(&[("programmode: false$ solve(2*x = 1, x)$ %t1", "x = 1/2")]),
    Builtin::option(opt::REALONLY)
        .about("Makes `algsys` leave out the solutions with `%i` or a root of a negative number in them.")
        .examples(&[("realonly: true$ algsys([x^3 = 8], [x])", "[[x = 2]]")]),
    Builtin::option(opt::ALGEXACT)
        .about("Makes `algsys` use the formulas of degrees three and four before floats.")
        .examples(&[("algexact: true$ length(algsys([x^3+x = 1], [x]))", "3")]),
];

/// The elements of a list or a set, or anything else alone.
fn members(e: &Expr) -> Vec<Expr> {
    e.args_of(sym::SET).map_or_else(|| e.items_or_self(), <[Expr]>::to_vec)
}

fn solve(s: &mut Session, args: &[Expr]) -> Result {
    let equations = members(&args[0]);
    let unknowns = args
        .get(1)
        .map_or_else(|| solve::variables_of(s, &equations), |unknowns| Ok(members(unknowns)))?;
    match (&equations[..], &unknowns[..]) {
        ([equation], []) if s.is_proved_zero(&s.ratsimp(&zero_side(s, equation)?)?)? => {
            Ok(sym::ALL.into())
        }
        ([], _) | (_, []) => Ok(Expr::list([])),
        ([equation], [unknown]) => solve_one(s, equation, unknown),
        _ => solve_system(s, &equations, &unknowns, true),
    }
}

fn solve_one(s: &mut Session, equation: &Expr, unknown: &Expr) -> Result {
    let Some(solutions) = exactly(s, |s| solve::solve_for(s, equation, unknown))? else {
        return Ok(sym::ALL.into());
    };
    if solutions.is_partial {
        s.warn(SolveNotice::SolutionsLost);
    }
    for root in solutions.roots.iter().filter(|root| root.standing == Standing::Undecided) {
        s.warn(SolveNotice::Undecided(Expr::equation(root.left.clone(), root.right.clone())));
    }
    let roots = solutions
        .roots
        .into_iter()
        .map(|root| (Expr::equation(root.left, root.right), root.multiplicity));
    with_multiplicities(s, roots.collect())
}

/// Sets `multiplicities`, and gives the solutions.
pub fn with_multiplicities(s: &mut Session, roots: Vec<(Expr, Integer)>) -> Result {
    let (solutions, counts): (Vec<_>, Vec<_>) = roots.into_iter().unzip();
    s.set_value(opt::MULTIPLICITIES.symbol, Expr::list(counts.into_iter().map(Expr::from)))?;
    presented(s, solutions)
}

/// The list of solutions, or of their labels where `programmode` is off.
pub fn presented(s: &mut Session, mut solutions: Vec<Expr>) -> Result {
    if !s.get(opt::PROGRAMMODE) {
        let mut labels = (1..).map(|number| Symbol::new(&format!("%t{number}")));
        for solution in &mut solutions {
            let label =
                labels.find(|&label| s.value(label).is_none()).expect("there is no last label");
            s.show(Printed::Value(solution))?;
            s.set_value(label, std::mem::replace(solution, label.into()))?;
        }
    }
    Ok(Expr::list(solutions))
}

/// Lends the source of parameters, and records what was taken from it.
fn with_parameters<T>(
    s: &mut Session,
    work: impl FnOnce(&Session, &mut Parameters) -> Result<T>,
) -> Result<T> {
    let counter = s.get(opt::RNUM).unwrap_or_default();
    let mut parameters = Parameters { counter, made: Vec::new() };
    let result = work(s, &mut parameters)?;
    s.set_value(opt::RNUM.symbol, parameters.counter.into())?;
    s.set_value(opt::RNUM_LIST.symbol, Expr::list(parameters.made))?;
    Ok(result)
}

fn linsolve(s: &mut Session, args: &[Expr]) -> Result {
    let (equations, unknowns) = (members(&args[0]), members(&args[1]));
    let system = exactly(s, |s| System::new(s, &equations, &unknowns))?;
    let domain = Domain::of(s, &equations, &unknowns)?;
    Ok(solve_linear(s, &system, &domain)?.unwrap_or_else(|| Expr::list([])))
}

fn as_equations(solution: &[(Expr, Expr)]) -> Expr {
    Expr::list(solution.iter().map(|(left, right)| Expr::equation(left.clone(), right.clone())))
}

/// Whether a solution of a system stays. If it is in doubt, that is with a warning.
fn is_kept(s: &Session, domain: &Domain, solution: &[(Expr, Expr)], standing: Standing) -> bool {
    let values = solution.iter().filter(|(left, _)| !left.is_number()).cloned().collect_vec();
    let standing = standing.min(domain.admits(s, &values));
    if standing == Standing::Undecided {
        s.warn(SolveNotice::Undecided(as_equations(solution)));
    }
    standing != Standing::Refuted
}

/// None for an inconsistent system.
fn solve_linear(s: &mut Session, system: &System, domain: &Domain) -> Result<Option<Expr>> {
    let solution = with_parameters(s, |s, parameters| {
        system.solve_linear(s, s.get(opt::LINSOLVE_PARAMS).then_some(parameters))
    })?;
    if !solution.dependent.is_empty() && s.get(opt::LINSOLVEWARN) {
        s.warn(SolveNotice::Dependent(solution.dependent));
    }
    let values = solution.values.filter(|values| is_kept(s, domain, values, Standing::Confirmed));
    let Some(values) = values else { return Ok(None) };
    let relation = if s.get(opt::GLOBALSOLVE) { sym::ASSIGN } else { sym::EQUAL };
    if relation == sym::ASSIGN {
        values.iter().try_for_each(|(unknown, value)| s.assign(unknown, value.clone()))?;
    }
    presented(
        s,
        values
            .into_iter()
            .map(|(unknown, value)| Expr::simplified(relation, [unknown, value]))
            .collect(),
    )
    .map(Some)
}

fn solve_system(
    s: &mut Session,
    equations: &[Expr],
    unknowns: &[Expr],
    may_be_linear: bool,
) -> Result {
    let (cleared, domain) =
        (ClearedSystem::new(s, equations, unknowns)?, Domain::of(s, equations, unknowns)?);
    let system = exactly(s, |s| System::new(s, &cleared.equations, &cleared.unknowns))?;
    if may_be_linear && system.is_linear() {
        return Ok(Expr::list(solve_linear(s, &system, &domain)?));
    }
    let options =
        SystemOptions { is_exact: s.get(opt::ALGEXACT), is_real_only: s.get(opt::REALONLY) };
    let mut solutions = Vec::new();
    for mut solution in
        with_parameters(s, |s, parameters| system.solve_polynomial(s, options, parameters))?
    {
        let standing = cleared.restore(s, &mut solution)?;
        if is_kept(s, &domain, &solution, standing) {
            solutions.push(as_equations(&solution));
        }
    }
    Ok(Expr::list(solutions))
}

fn coefficient_matrix(s: &Session, args: &[Expr], is_augmented: bool) -> Result {
    let unknowns = args[1].want_items()?;
    solve::coefficient_matrix(s, &args[0].want_items()?, &unknowns, is_augmented)
}
