//! Options and commands of Maxima that change no value here, so that scripts may use them.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result};

const IGNORED: &str = "Accepted, and without effect.";

const fn ignored(name: &'static str, initial: bool) -> Builtin {
    Builtin::ignored_switch(name, initial).about(IGNORED)
}

/// For an option that changes results in Maxima. Some display options do, through `part` and `op`.
const fn unheeded(name: &'static str, initial: bool) -> Builtin {
    Builtin::unheeded_switch(name, initial)
        .about("Accepted, and without effect. Changing it gives a warning, once.")
}

const fn compiler_command(signature: &'static str, examples: &'static [(&str, &str)]) -> Builtin {
    Builtin::form(signature, names)
        .about("Accepted, and without effect: functions need no translation. Gives the names.")
        .examples(examples)
}

pub const BUILTINS: &[Builtin] = &[
    compiler_command("compile(...)", &[("compile(f)", "[f]")]),
    compiler_command("translate(...)", &[("translate(f)", "[f]")]),
    Builtin::form("mode_declare(...)", declared_names)
        .about(IGNORED)
        .examples(&[("mode_declare(n, fixnum)", "[n]")]),
    Builtin::form("modedeclare(...)", declared_names)
        .about(IGNORED)
        .examples(&[("modedeclare(n, fixnum)", "[n]")]),
    Builtin::form("mode_identity(mode, e)", |s, args| s.eval(&args[1]))
        .about("The value of `e`.")
        .examples(&[("mode_identity(fixnum, 1+1)", "2")]),
    Builtin::form("eval_when(when, ...)", |s, args| Ok(Expr::list(s.eval_all(&args[1..])?)))
        .about("The values of the statements after the first argument.")
        .examples(&[("eval_when(batch, 1+1)", "[2]")]),
    Builtin::function("garbage_collect()", |_, _| Ok(Expr::TRUE))
        .about("Accepted, and without effect: memory is freed as soon as it is unused.")
        .examples(&[("garbage_collect()", "true")]),
    Builtin::function("debugmode(on)", |_, args| Ok(args[0].clone()))
        .about(IGNORED)
        .examples(&[("debugmode(false)", "false")]),
    unheeded("%edispflag", false),
    ignored("derivabbrev", false),
    unheeded("display_format_internal", false),
    unheeded("exptdispflag", true),
    unheeded("backsubst", true),
    ignored("berlefact", true),
    unheeded("breakup", true),
    unheeded("facexpand", true),
    ignored("factor_max_degree_print_warning", true),
    ignored("float2bf", true),
    ignored("ifactor_verbose", false),
    ignored("intfaclim", true),
    ignored("savefactors", false),
    unheeded("solvedecomposes", true),
    unheeded("solveexplicit", false),
    unheeded("solvefactors", true),
    ignored("solvenullwarn", true),
    ignored("zn_primroot_pretest", false),
    ignored("zn_primroot_verbose", false),
    ignored("grind", false),
    ignored("leftjust", false),
    ignored("lispdisp", false),
    unheeded("macroexpansion", false),
    ignored("mapprint", true),
    unheeded("negsumdispflag", true),
    unheeded("nolabels", false),
    ignored("noundisp", false),
    ignored("optionset", false),
    unheeded("pfeformat", false),
    ignored("stringdisp", false),
    unheeded("ratfac", false),
    ignored("ratprint", true),
    ignored("savedef", true),
    unheeded("sqrtdispflag", true),
    ignored("stardisp", false),
    ignored("translate", false),
    ignored("transrun", true),
    ignored("ttyoff", false),
    ignored("verbose", false),
];

fn names(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::list(args.to_vec()))
}

fn declared_names(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::list(args.iter().step_by(2).cloned()))
}
