//! Checks that hold for every built-in.

use std::collections::HashSet;
use std::sync::Once;

use super::TOPICS;
use crate::eval::{Builtin, Reader, Session};
use crate::expr::{Error, Result};
use crate::limits::Abort;

/// Built-ins write files, so the tests run in a folder of their own under `target`.
fn enter_scratch_folder() {
    static ENTERED: Once = Once::new();
    ENTERED.call_once(|| {
        let folder = std::env::current_exe().unwrap().with_file_name("builtins-scratch");
        std::fs::create_dir_all(&folder).unwrap();
        std::env::set_current_dir(folder).unwrap();
    });
}

fn silent_session() -> Session {
    enter_scratch_folder();
    Session::new(TOPICS)
}

fn answer(session: &mut Session, input: &str) -> Result<String> {
    let value = session.run_all(Reader::unnamed(input.to_owned()))?;
    session.protected(|session| Ok(session.text(&value)))
}

fn builtins() -> impl Iterator<Item = &'static Builtin> {
    silent_session().builtins()
}

#[test]
fn every_example_gives_its_stated_value() {
    let mut faults = Vec::new();
    for (input, stated) in builtins().flat_map(|builtin| builtin.examples) {
        let found = answer(&mut silent_session(), input).unwrap_or_else(|error| error.to_string());
        if found != *stated {
            faults.push(format!("{input}\n   stated: {stated}\n   found:  {found}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_builtin_is_declared_once_and_described() {
    let mut names = HashSet::new();
    let faults: Vec<_> = builtins()
        .filter(|builtin| {
            !names.insert((builtin.name(), builtin.is_variable()))
                || builtin.about.is_empty()
                || (builtin.examples.is_empty() && !builtin.is_variable())
        })
        .map(Builtin::name)
        .collect();
    assert!(faults.is_empty(), "repeated, or without a description or an example: {faults:?}");
}

/// Values of every kind, with the edges of each.
const ODD_ARGUMENTS: &str = r#"[0, 1, 2, -1, 7, 10^30, -10^30, -2^63, 1/2, -7/3, 1.5, 0.0, 2.5b0, x, y,
    %i, %pi, inf, true, "s", "", [], [1], [1,2,3,4], [1.5,x], [[1],[2,3]], [x=1], {}, {1,2},
    matrix(), matrix([]), matrix([1,2],[3,4]), matrix([x,0,1]), x=y, x<1, rat(x+1), rat(0),
    lambda([u],u), "+", f(x), a[1], x^2-1, 1/x, sqrt(x), expand((x+y)^3), 1+%i, factor(12),
    taylor(1/(1-x),x,0,3), make_array(any,2), 'diff(f(x),x)]"#;

#[test]
fn no_builtin_panics_on_arguments_of_any_kind() {
    const CALLS: usize = 40;
    let reads_the_terminal = |builtin: &Builtin| ["read", "readonly"].contains(&builtin.name());
    let mut random = fastrand::Rng::with_seed(7);
    let mut faults = Vec::new();
    for builtin in builtins().filter(|own| !own.is_variable() && !reads_the_terminal(own)) {
        let mut session = silent_session();
        let values = session
            .run_all(Reader::unnamed(ODD_ARGUMENTS.to_owned()))
            .unwrap()
            .want_items()
            .unwrap();
        for _ in 0..CALLS {
            let count = random.usize(builtin.arity.0..=builtin.arity.1.min(builtin.arity.0 + 3));
            let args: Vec<_> =
                (0..count).map(|_| values[random.usize(..values.len())].clone()).collect();
            let outcome = session
                .protected(|s| s.call_named(builtin.name(), &args).map(|value| s.text(&value)));
            if let Some(Abort::Bug(message)) = outcome.as_ref().err().and_then(Error::cause) {
                faults.push(format!("{} of {args:?}: {message}", builtin.name()));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
