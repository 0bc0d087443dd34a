//! Printing values, and the options of display.

use crate::eval::{Body, Builtin, LabelKind, Printed, Session};
use crate::expr::{Expr, Head, Result, Role, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("print(...)", print)
        .about("Prints its arguments on one line, strings without quotes, and gives the last.")
        .examples(&[("print(\"area:\", %pi*r^2)", "%pi*r^2")]),
    Builtin::function("disp(...)", disp)
        .about("Prints each argument on a line of its own.")
        .examples(&[("disp(x+1, x-1)", "done")]),
    Builtin::form("display(...)", display)
        .about("Prints each argument as an equation between what was written and its value.")
        .examples(&[("n: 3$ display(n)", "done")]),
    Builtin::function("ldisp(...)", |s, args| labelled(s, args.to_vec()))
        .about("Like `disp`, but stores each value under a label, and gives the labels.")
        .examples(&[("ev(ldisp(x+1))", "[%t1]")]),
    Builtin::form("ldisplay(...)", ldisplay)
        .about("Like `display`, but stores each equation under a label, and gives the labels.")
        .examples(&[("n: 3$ ldisplay(n)$ %t1", "n = 3")]),
    Builtin::form("grind(...)", grind)
        .about(
            "Prints values, or the definitions of functions, as statements that can be read back.",
        )
        .examples(&[("f(x) := x^2$ grind(f)", "done")]),
    Builtin::function("string(e)", |s, args| Ok(Expr::string(s.text(&args[0]))))
        .about("The linear text of a value.")
        .examples(&[("string(x^2+1)", "\"x^2+1\"")]),
    Builtin::option(opt::DISPLAY2D).about(
        "Whether a terminal shows values in two dimensions. Elsewhere they are always linear.",
    ),
    Builtin::option(opt::LINEL).about("The width of a line on a terminal."),
    Builtin::option(opt::POWERDISP).about("Whether sums are shown with their least term first."),
];

fn print(s: &mut Session, args: &[Expr]) -> Result {
    s.show(Printed::Message(args))?;
    Ok(args.last().cloned().unwrap_or_else(|| Expr::list([])))
}

fn disp(s: &mut Session, args: &[Expr]) -> Result {
    args.iter().try_for_each(|value| s.show(Printed::Value(value)))?;
    Ok(Expr::DONE)
}

/// `code = value`, where a call or a subscript on the left has its arguments evaluated.
fn as_equation(s: &mut Session, code: &Expr) -> Result {
    let left = match code.head() {
        Some(Head { op, role })
            if op.operator_text().is_none()
                && !s.builtin(op).is_some_and(|own| matches!(own.body, Body::Form(_)))
                && op != sym::APPLY =>
        {
            Expr::verbatim(Head { op, role }, s.eval_all(&code.args())?)
        }
        _ => code.clone(),
    };
    let value = s.eval(if left.head().is_some_and(|head| head.role == Role::Subscript) {
        &left
    } else {
        code
    })?;
    Ok(Expr::equation(left, value))
}

fn display(s: &mut Session, args: &[Expr]) -> Result {
    for code in args {
        let equation = as_equation(s, code)?;
        s.show(Printed::Value(&equation))?;
    }
    Ok(Expr::DONE)
}

fn ldisplay(s: &mut Session, args: &[Expr]) -> Result {
    let equations = args.iter().map(|code| as_equation(s, code)).collect::<Result<_>>()?;
    labelled(s, equations)
}

pub(super) fn labelled(s: &mut Session, values: Vec<Expr>) -> Result {
    let mut labels = Vec::new();
    for value in values {
        while s.label_value(LabelKind::Intermediate.at(s.line)).is_some() {
            s.line += 1;
        }
        let label = LabelKind::Intermediate.at(s.line);
        s.show(Printed::Message(&[Expr::string(format!("({label})")), value.clone()]))?;
        s.set_label(label, value, None);
        labels.push(label.symbol().into());
    }
    Ok(Expr::list(labels))
}

fn grind(s: &mut Session, args: &[Expr]) -> Result {
    for code in args {
        let function =
            code.as_symbol().and_then(|name| s.function(name).or(s.array_function(name)));
        let value = match function {
            Some(function) => function.definition.clone(),
            None => s.eval(code)?,
        };
        s.write(&format!("{}$\n", s.text(&value)))?;
    }
    Ok(Expr::DONE)
}
