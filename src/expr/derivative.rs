//! Differentiation.

use indexmap::IndexMap;

use crate::expr::polynomial::packed_derivative;
use crate::expr::{ByName, Context, Expr, Formula, Head, Result, Role, Symbol, deeper, sym};

/// What the user has said about the derivatives of names.
#[derive(Default)]
pub struct Dependencies {
    /// From `depends(y, x)`.
    pub variables: ByName<Vec<Expr>>,
    /// From `gradef(f(x), ...)`: the parameters, and the partial derivative by each.
    pub gradients: ByName<(Vec<Expr>, Vec<Expr>)>,
    /// From `gradef(y, x, ...)`: the derivative by each variable.
    pub slopes: ByName<IndexMap<Expr, Expr>>,
    /// From `atvalue`: a call or its derivative at a point, and the value there.
    pub values: ByName<Vec<PointValue>>,
}

pub struct PointValue {
    pub of: Expr,
    pub point: Vec<(Expr, Expr)>,
    pub value: Expr,
}

impl Dependencies {
    pub fn forget(&mut self, name: Symbol) {
        self.variables.remove(name);
        self.gradients.remove(name);
        self.slopes.remove(name);
        self.values.remove(name);
    }
}

impl Context {
    /// The value of `e` where each variable of the point has its value, all at once.
    pub fn at(&self, e: &Expr, point: &[(Expr, Expr)]) -> Result {
        let known = self.state::<Dependencies>();
        let value_of =
            |part: &Expr| point.iter().find(|(x, _)| x == part).map(|(_, value)| value.clone());
        self.replace(&e.general(), &mut |part| {
            let known = known.borrow();
            let entries =
                subject(part).and_then(|name| known.values.get(name)).into_iter().flatten();
            if let Some(entry) = entries.rev().find(|entry| {
                entry.of == *part && entry.point.iter().all(|own| point.contains(own))
            }) {
                return self.replace(&entry.value, &mut |part| Ok(value_of(part))).map(Some);
            }
            let Some([_, orders @ ..]) = part.args_of(sym::DIFF).or(part.args_of(sym::INTEGRATE))
            else {
                return Ok(value_of(part));
            };
            let (held, others): (Vec<_>, Vec<_>) =
                point.iter().cloned().partition(|(x, _)| orders.contains(x));
            let mut equations: Vec<_> =
                held.into_iter().map(|(x, value)| Expr::equation(x, value)).collect();
            let place = match equations.len() {
                0 => return Ok(value_of(part)),
                1 => equations.swap_remove(0),
                _ => Expr::list(equations),
            };
            Ok(Some(Expr::simplified(Head::noun(sym::AT), [self.at(part, &others)?, place])))
        })
    }

    pub fn derivative(&self, e: &Expr, variable: &Expr) -> Result {
        let known = self.state::<Dependencies>();
        Differentiation { cx: self, known: &known.borrow(), x: variable }.of(e)
    }
}

/// The function that a call, or a derivative of a call, is about.
pub fn subject(e: &Expr) -> Option<Symbol> {
    Some(e.args_of(sym::DIFF).and_then(<[Expr]>::first).unwrap_or(e).as_node()?.op())
}

/// `'diff(e, x, count)`, joined with a derivative that `e` is already.
pub fn held(cx: &Context, e: &Expr, x: &Expr, count: &Expr) -> Result {
    let mut args = e
        .args_of(sym::DIFF)
        .filter(|args| args.len() % 2 == 1)
        .map_or(vec![e.clone()], <[Expr]>::to_vec);
    let mut orders: Vec<_> =
        args.split_off(1).chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect();
    match orders.iter_mut().find(|(own, _)| own == x) {
        Some((_, order)) => *order = cx.add(order, count)?,
        None => orders.push((x.clone(), count.clone())),
    }
    let orders =
        crate::expr::order::sorted_by(orders, |a, b| crate::expr::order::compare(&a.0, &b.0));
    args.extend(
        orders.into_iter().filter(|(_, order)| !order.is_zero()).flat_map(|(x, order)| [x, order]),
    );
    Ok(if args.len() == 1 {
        args.swap_remove(0)
    } else {
        Expr::simplified(Head::noun(sym::DIFF), args)
    })
}

struct Differentiation<'a> {
    cx: &'a Context,
    known: &'a Dependencies,
    x: &'a Expr,
}

impl Differentiation<'_> {
    fn varies(&self, e: &Expr) -> bool {
        self.varies_within(e, self.known.variables.len())
    }

    /// `links` bounds the chain of dependencies, which may be circular.
    fn varies_within(&self, e: &Expr, links: usize) -> bool {
        e.any(&mut |part| {
            let variables = || name_of(part).and_then(|name| self.known.variables.get(name));
            part == self.x
                || self.slope(part).is_some()
                || (links > 0
                    && variables()
                        .is_some_and(|all| all.iter().any(|v| self.varies_within(v, links - 1))))
        })
    }

    fn slope(&self, e: &Expr) -> Option<&Expr> {
        self.known.slopes.get(name_of(e)?)?.get(self.x)
    }

    fn of(&self, e: &Expr) -> Result {
        let cx = self.cx;
        if e == self.x {
            return Ok(Expr::ONE);
        }
        if let Expr::Series(series) = e {
            return series.derivative(cx, self.x);
        }
        if let Some(packed) = packed_derivative(cx, e, &mut |variable| self.of(variable))? {
            return Ok(packed);
        }
        if e.is_bag() {
            return cx.map_args(e, |part| self.of(part));
        }
        if !self.varies(e) {
            return Ok(Expr::ZERO);
        }
        let e = &cx.plain(e)?;
        let Some(node) = e.as_node().filter(|_| !e.is_variable()) else {
            return self.of_variable(e);
        };
        deeper(|| match (node.op(), node.args()) {
            (sym::PLUS, _) => cx.map_args(e, |term| self.of(term)),
            (op @ (sym::TIMES | sym::DOT), factors) => {
                let with_one_derived = |position: usize| {
                    let mut factors = factors.to_vec();
                    factors[position] = self.of(&factors[position])?;
                    cx.call(op, factors)
                };
                cx.sum(
                    (0..factors.len())
                        .filter(|&i| self.varies(&factors[i]))
                        .map(with_one_derived)
                        .collect::<Result<Vec<_>>>()?,
                )
            }
            (sym::POWER, [base, exponent]) => self.of_power(e, base, exponent),
            (sym::SUM | sym::PRODUCT | sym::LSUM, [_, index, limits @ ..])
                if index == self.x && !limits.iter().any(|limit| self.varies(limit)) =>
            {
                Ok(Expr::ZERO)
            }
            (sym::DIFF, [of, orders @ ..]) if !orders.is_empty() => {
                self.of_derivative(e, of, orders)
            }
            (sym::AT, [of, place]) => self.of_value_at(e, of, place),
            (sym::SUM | sym::LSUM, [term, rest @ ..])
                if !rest.iter().any(|limit| self.varies(limit)) =>
            {
                cx.build(node.head(), [&[self.of(term)?], rest].concat())
            }
            (sym::INTEGRATE, [integrand, variable]) if variable == self.x => Ok(integrand.clone()),
            (sym::INTEGRATE, [integrand, variable, limits @ ..]) => {
                self.of_integral(integrand, variable, limits)
            }
            (sym::IF, args) => {
                let derived = args
                    .iter()
                    .enumerate()
                    .map(|(i, arg)| if i % 2 == 1 { self.of(arg) } else { Ok(arg.clone()) });
                cx.build(node.head(), derived.collect::<Result<_>>()?)
            }
            (function, args) => self.of_call(e, function, args),
        })
    }

    fn of_variable(&self, e: &Expr) -> Result {
        self.slope(e).map_or_else(
            || self.through_variables(e, self.variables_of(e)),
            |slope| Ok(slope.clone()),
        )
    }

    fn variables_of(&self, e: &Expr) -> &[Expr] {
        name_of(e).and_then(|name| self.known.variables.get(name)).map_or(&[], Vec::as_slice)
    }

    /// `e` is the derivative of `of`. Derivatives by independent variables commute, so that of
    /// `'diff(q(t),t)` by `q(t)` is 0, as Lagrange's equations need it.
    fn of_derivative(&self, e: &Expr, of: &Expr, orders: &[Expr]) -> Result {
        if orders.iter().skip(1).step_by(2).any(|order| self.varies(order)) {
            return held(self.cx, e, self.x, &Expr::ONE);
        }
        let variables = self.variables_of(of);
        let is_by_its_variables = orders.iter().step_by(2).all(|by| variables.contains(by));
        if of != self.x && self.slope(of).is_none() && is_by_its_variables {
            return self.through_variables(e, variables);
        }
        if orders.iter().any(|order| self.varies(order)) && of != self.x {
            return held(self.cx, e, self.x, &Expr::ONE);
        }
        let inner = self.of(of)?;
        let by_each = |inner: Expr, pair: &[Expr]| match pair {
            _ if inner.is_number() => Ok(Expr::ZERO),
            [by, order] => held(self.cx, &inner, by, order),
            _ => held(self.cx, &inner, &pair[0], &Expr::ONE),
        };
        orders.chunks(2).try_fold(inner, by_each)
    }

    /// The variables of the point are bound.
    fn of_value_at(&self, e: &Expr, of: &Expr, place: &Expr) -> Result {
        let pair = |equation: &Expr| {
            equation.binary(sym::EQUAL).map(|(x, value)| (x.clone(), value.clone()))
        };
        let point = place.items_or_self().iter().map(pair).collect::<Option<Vec<_>>>();
        match point.filter(|point| !point.iter().any(|(_, value)| self.varies(value))) {
            Some(point) if point.iter().any(|(x, _)| x == self.x) => Ok(Expr::ZERO),
            Some(point) if !point.iter().any(|(x, _)| self.varies(x)) => {
                self.cx.at(&self.of(of)?, &point)
            }
            _ => held(self.cx, e, self.x, &Expr::ONE),
        }
    }

    /// By the chain rule, for what depends on these variables.
    fn through_variables(&self, e: &Expr, variables: &[Expr]) -> Result {
        if variables.contains(self.x) {
            return held(self.cx, e, self.x, &Expr::ONE);
        }
        let chained = |through: &Expr| {
            let inner = if self.depends_back(through, e) {
                held(self.cx, through, self.x, &Expr::ONE)?
            } else {
                self.of(through)?
            };
            self.cx.mul(&held(self.cx, e, through, &Expr::ONE)?, &inner)
        };
        self.cx.sum(
            variables.iter().filter(|v| self.varies(v)).map(chained).collect::<Result<Vec<_>>>()?,
        )
    }

    fn depends_back(&self, through: &Expr, start: &Expr) -> bool {
        Differentiation { x: start, ..*self }.varies(through)
    }

    fn of_power(&self, power: &Expr, base: &Expr, exponent: &Expr) -> Result {
        let (u, v) = (base.formula(), exponent.formula());
        if !self.varies(exponent) {
            return (&v * u.pow(&v - 1) * self.of(base)?).value(self.cx);
        }
        (power.formula() * (u.under(sym::LOG) * self.of(exponent)? + v * self.of(base)? / u))
            .value(self.cx)
    }

    fn of_integral(&self, integrand: &Expr, variable: &Expr, limits: &[Expr]) -> Result {
        let cx = self.cx;
        let mut terms = Vec::new();
        if variable != self.x && self.varies(integrand) {
            terms.push(cx.build(
                Head::noun(sym::INTEGRATE),
                [&[self.of(integrand)?, variable.clone()], limits].concat(),
            )?);
        }
        for (limit, sign) in limits.iter().zip([-1, 1]).filter(|(limit, _)| self.varies(limit)) {
            terms.push(cx.product([
                Expr::int(sign),
                cx.substitute(limit, variable, integrand)?,
                self.of(limit)?,
            ])?);
        }
        cx.sum(terms)
    }

    /// A whole power of `abs(u)` for a `u` that is only presumed real, so that `abs(u)^2` would not
    /// cancel. The slope of a logarithm is the same without the `abs`.
    fn is_size(&self, factor: &Expr) -> bool {
        let is_presumed = |u: &Expr| self.cx.is_presumed_real(u) && !self.cx.is_real(u);
        factor.base().unary(sym::ABS).is_some_and(is_presumed)
            && factor.exponent().as_integer().is_some()
    }

    fn of_call(&self, call: &Expr, function: Symbol, args: &[Expr]) -> Result {
        let cx = self.cx;
        let partials = match (self.known.gradients.get(function), args) {
            (Some((parameters, partials)), _)
                if parameters.len() == args.len() && partials.len() == args.len() =>
            {
                let at_arguments = |partial| {
                    cx.replace(partial, &mut |part| {
                        Ok(parameters.iter().position(|own| own == part).map(|i| args[i].clone()))
                    })
                };
                partials.iter().map(at_arguments).collect::<Result<Vec<_>>>()?
            }
            (_, [y, x]) if function == sym::ATAN2 => {
                let norm = x.formula().pow(2) + y.formula().pow(2);
                vec![(x.formula() / &norm).value(cx)?, (-(y.formula() / &norm)).value(cx)?]
            }
            (_, [u]) if function == sym::LOG && u.factors().iter().any(|f| self.is_size(f)) => {
                let signed = |factor: &Expr| match self.is_size(factor) {
                    true => factor.base().args()[0].formula().pow(factor.exponent()),
                    false => factor.formula(),
                };
                let u = Formula::call(sym::TIMES, u.factors().iter().map(signed)).value(cx)?;
                return cx.div(&self.of(&u)?, &u);
            }
            (_, [u]) => match elementary(function, &u.formula()) {
                Some(slope) => vec![slope.value(cx)?],
                None => return held(cx, call, self.x, &Expr::ONE),
            },
            _ => return held(cx, call, self.x, &Expr::ONE),
        };
        cx.sum(
            partials
                .iter()
                .zip(args)
                .map(|(partial, arg)| cx.mul(partial, &self.of(arg)?))
                .collect::<Result<Vec<_>>>()?,
        )
    }
}

fn name_of(e: &Expr) -> Option<Symbol> {
    e.as_symbol().or_else(|| Some(e.head().filter(|head| head.role == Role::Subscript)?.op))
}

fn elementary(function: Symbol, x: &Formula) -> Option<Formula> {
    let (at, square) = (|function| x.under(function), x.pow(2));
    let digamma = |u: Formula| {
        let psi = Expr::simplified(Head::subscript(Symbol::new("psi")), [Expr::ZERO]);
        Formula::call(sym::APPLY, [psi.into(), u])
    };
    Some(match function {
        sym::LOG => 1 / x,
        sym::ABS => x / at(sym::ABS),
        sym::SIN => at(sym::COS),
        sym::COS => -at(sym::SIN),
        sym::TAN => at(sym::SEC).pow(2),
        sym::COT => -at(sym::CSC).pow(2),
        sym::SEC => at(sym::SEC) * at(sym::TAN),
        sym::CSC => -at(sym::CSC) * at(sym::COT),
        sym::SINH => at(sym::COSH),
        sym::COSH => at(sym::SINH),
        sym::TANH => at(sym::SECH).pow(2),
        sym::COTH => -at(sym::CSCH).pow(2),
        sym::SECH => -at(sym::SECH) * at(sym::TANH),
        sym::CSCH => -at(sym::CSCH) * at(sym::COTH),
        sym::ASIN => 1 / (1 - square).sqrt(),
        sym::ACOS => -1 / (1 - square).sqrt(),
        sym::ATAN => 1 / (square + 1),
        sym::ACOT => -1 / (square + 1),
        sym::ASEC => 1 / ((1 - 1 / &square).sqrt() * square),
        sym::ACSC => -1 / ((1 - 1 / &square).sqrt() * square),
        sym::ASINH => 1 / (square + 1).sqrt(),
        sym::ACOSH => 1 / (square - 1).sqrt(),
        sym::ATANH => 1 / (1 - square),
        sym::ACOTH => -1 / (square - 1),
        sym::ASECH => -1 / ((1 / &square - 1).sqrt() * square),
        sym::ACSCH => -1 / ((1 / &square + 1).sqrt() * square),
        sym::FACTORIAL => at(sym::FACTORIAL) * digamma(x + 1),
        sym::GAMMA => at(sym::GAMMA) * digamma(x.clone()),
        _ => return None,
    })
}
