//! Puts the log of products into words.

use std::time::Duration;

use itertools::Itertools;

use crate::ntt::{Kernel, Primes, Recipe, Target};
use crate::poly::mul::dense::{self, Reason};
use crate::poly::mul::log::{Entry, Log, Size, Work};
use crate::poly::mul::{Method, Plan, PowerMethod, PowerPlan, Route};

/// Work that took less than this share of the slowest didn't matter.
const NEGLIGIBLE: f64 = 0.02;

pub fn explanation(log: &Log, total: Duration) -> String {
    let total = duration(total.as_nanos() as f64);
    let slowest = log.entries.first().map(|entry| entry.time).unwrap_or_default();
    let shown: Vec<_> =
        log.entries.iter().filter(|entry| entry.time >= slowest.mul_f64(NEGLIGIBLE)).collect();
    let mut lines: Vec<_> = shown.iter().flat_map(|entry| describe(entry)).collect();
    lines.push(match log.count - shown.len() {
        _ if log.count == 0 => format!("total {total}, with no polynomial product"),
        0 => format!("total {total}"),
        others => format!("total {total}, with {} not shown", counted(others, "quicker product")),
    });
    lines.join("\n") + "\n"
}

fn describe(entry: &Entry) -> Vec<String> {
    let (title, mut facts) = match &entry.work {
        Work::Product(plan) => ("product".to_owned(), product_facts(plan)),
        Work::Power(plan) => (format!("power {}", plan.exponent), power_facts(plan)),
        Work::TransformedPower(exponent, recipe) => {
            let method =
                ("method", "NTT: one transform, a pointwise power and one inverse".to_owned());
            let why = ("why", "the base is dense, and its primes hold the whole power".to_owned());
            (format!("power {exponent}"), [vec![method, why], transform_facts(recipe)].concat())
        }
    };
    let operands = entry.operands.iter().map(size).join(" times ");
    facts.insert(0, ("sizes", format!("{operands} gives {}", counted(entry.result_terms, "term"))));
    facts.push(("time", duration(entry.time.as_nanos() as f64)));
    let ring = entry.ring.modulus().map_or(String::new(), |modulus| format!(" modulo {modulus}"));
    let heading = format!("{title} in {}{ring}", counted(entry.variables, "variable"));
    std::iter::once(heading)
        .chain(facts.iter().map(|(label, text)| format!("  {label:8} {text}")))
        .collect()
}

/// A label and its text.
type Fact = (&'static str, String);

fn product_facts(plan: &Plan) -> Vec<Fact> {
    let why = match (&plan.route, plan.method) {
        (_, Method::Schoolbook | Method::Karatsuba | Method::Sparse | Method::Ntt) => {
            "forced".to_owned()
        }
        (Route::TermByTerm, _) => "too few pairs of terms for anything else to pay".to_owned(),
        (Route::Dense(dense), _) => match dense.reason {
            Reason::Cheapest { runner_up, cost_ns } => estimates([
                (dense_name(dense.method), dense.cost_ns),
                (dense_name(runner_up), cost_ns),
            ]),
            Reason::Tiny | Reason::Forced => "it ends before a transform is set up".to_owned(),
        },
        _ => estimates(plan.costs.iter().map(|(route, cost)| (route_name(route), *cost))),
    };
    let (name, threads) = (route_name(&plan.route), ("threads", plan.threads.to_string()));
    let (method, details) = match &plan.route {
        Route::TermByTerm => (name.to_owned(), vec![threads]),
        Route::Dense(dense) => (name.to_owned(), dense_facts(dense)),
        Route::Kronecker { cells, plan } => (
            format!("{name} after Kronecker substitution into {cells} coefficients"),
            dense_facts(plan),
        ),
        Route::Simplex(simplex) => (
            format!("{name} at {} points of a simplex", simplex.points),
            vec![
                ("primes", format!("{}, one to a lane", simplex.primes)),
                ("kernel", Kernel::current().to_string()),
                threads,
            ],
        ),
        Route::Windowed { shift, .. } => {
            (format!("{name} of {} sums", 2u32 << shift), vec![threads])
        }
        Route::Hashed { .. } => (name.to_owned(), vec![threads]),
    };
    [vec![("method", method), ("why", why)], details].concat()
}

fn dense_facts(plan: &dense::Plan) -> Vec<Fact> {
    let unthreaded =
        || vec![("kernel", Kernel::current().to_string()), ("threads", "1".to_owned())];
    plan.ntt.as_ref().map_or_else(unthreaded, transform_facts)
}

fn transform_facts(recipe: &Recipe) -> Vec<Fact> {
    let mut length = format!("{} points", recipe.points);
    if recipe.blocks > 1 {
        length += &format!(", in {} blocks that share the short side's transform", recipe.blocks);
    }
    if recipe.problem.target == Target::Limbs {
        length += ", with the coefficients split into limbs";
    }
    let primes = match recipe.primes {
        Primes::Own(_) => format!("the modulus itself, in {}-bit lanes", recipe.primes.lane_bits()),
        several => format!("{} of 50 bits", several.count()),
    };
    vec![
        ("length", length),
        ("primes", primes),
        ("kernel", recipe.kernel.to_string()),
        ("threads", recipe.threads.to_string()),
    ]
}

fn power_facts(plan: &PowerPlan) -> Vec<Fact> {
    let name = |method| match method {
        PowerMethod::Binomial => "binomial theorem",
        PowerMethod::Multinomial => "multinomial theorem",
        PowerMethod::Recurrence => "recurrence on the coefficients",
        PowerMethod::Repeated => "repeated multiplication",
        PowerMethod::Squaring => "repeated squaring",
    };
    let why = estimates(plan.costs.iter().map(|&(method, cost)| (name(method), cost)));
    vec![("method", name(plan.method).to_owned()), ("why", why)]
}

fn route_name(route: &Route) -> &'static str {
    match route {
        Route::TermByTerm => "sparse, term by term",
        Route::Dense(plan) | Route::Kronecker { plan, .. } => dense_name(plan.method),
        Route::Simplex(_) => "evaluation and interpolation",
        Route::Windowed { .. } => "sparse, with a sliding array",
        Route::Hashed { .. } => "sparse, with hash tables",
    }
}

fn dense_name(method: dense::Method) -> &'static str {
    match method {
        dense::Method::Schoolbook => "schoolbook",
        dense::Method::Karatsuba => "Karatsuba",
        dense::Method::Ntt => "NTT",
    }
}

/// The winner's estimate against the runner-up's.
fn estimates(costs: impl IntoIterator<Item = (&'static str, f64)>) -> String {
    match costs.into_iter().next_tuple() {
        Some(((_, own), (rival, cost))) => {
            format!("estimated at {}, against {} for {rival}", duration(own), duration(cost))
        }
        None => "the exponents are too far apart for any array".to_owned(),
    }
}

fn size(size: &Size) -> String {
    format!(
        "{} (degree {}, {})",
        counted(size.terms, "term"),
        size.degree,
        counted(size.bits as usize, "bit")
    )
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn duration(nanoseconds: f64) -> String {
    let (unit, scale) = [("s", 1e9), ("ms", 1e6), ("us", 1e3)]
        .into_iter()
        .find(|unit| nanoseconds >= unit.1)
        .unwrap_or(("ns", 1.0));
    match nanoseconds / scale {
        amount if amount < 10.0 => format!("{amount:.1} {unit}"),
        amount if amount < 1e6 => format!("{amount:.0} {unit}"),
        amount => format!("{amount:.0e} {unit}"),
    }
}
