//! Values as TeX, in the notation that Maxima writes.

mod names;

use rustc_hash::FxHashMap;

use super::shape::{Shape, binding, fixity_binding, operand_binding};
use super::{Style, linear};
use crate::expr::{Expr, Result, Symbol, deeper, sym};
use crate::syntax::Fixity;
pub use names::escaped;

/// `\sin x` is a factor, and the argument of another such function, without brackets.
const APPLIED: i32 = 130;
/// `\sum` reaches to the end of its term.
const BIG_OPERATOR: i32 = 110;

/// How the user wants a name, or a call of it, written.
#[derive(Clone)]
pub enum TexRule {
    Word(String),
    /// For a matchfix operator, `text` opens and `separator` parts the operands.
    Operator {
        text: String,
        fixity: Fixity,
        separator: String,
    },
    /// A function of the language, which is given the call and returns its text.
    Function(Expr),
}

pub type TexRules = FxHashMap<Symbol, TexRule>;

pub struct Typesetter<'a> {
    pub style: Style<'a>,
    pub rules: &'a TexRules,
    /// Calls the function of a `TexRule::Function` on a value.
    pub apply: &'a mut dyn FnMut(&Expr, &Expr) -> Result<String>,
}

/// Text, and how tightly it binds.
type Set = Result<(String, i32)>;

impl Typesetter<'_> {
    pub fn tex(&mut self, e: &Expr) -> Result<String> {
        self.operand(e, binding::ANY)
    }

    fn operand(&mut self, e: &Expr, least: i32) -> Result<String> {
        let (text, binding) = deeper(|| self.bare(e))?;
        crate::limits::require_memory(4.0 * text.len() as f64);
        Ok(if binding < least { format!("\\left({text}\\right)") } else { text })
    }

    fn joined(&mut self, items: &[Expr], separator: &str, least: i32) -> Result<String> {
        let items: Result<Vec<_>> = items.iter().map(|item| self.operand(item, least)).collect();
        Ok(items?.join(separator))
    }

    fn items(&mut self, items: &[Expr]) -> Result<String> {
        self.joined(items, " , ", binding::ANY)
    }

    fn bare(&mut self, e: &Expr) -> Set {
        let rules = self.rules;
        match e.head().filter(|_| !e.is_variable()).and_then(|head| rules.get(&head.op)) {
            Some(TexRule::Function(function)) => {
                return Ok(((self.apply)(function, e)?, binding::WHOLE));
            }
            Some(TexRule::Operator { text, fixity, separator }) => {
                return self.operation(text, fixity, separator, &e.args());
            }
            _ => {}
        }
        let (text, binding) = self.shape(Shape::of(e, self.style.operators))?;
        Ok(if matches!(e, Expr::Series(_)) {
            (text + "+\\cdots ", binding::SUM)
        } else {
            (text, binding)
        })
    }

    fn shape(&mut self, shape: Shape) -> Set {
        let binding = shape.binding();
        let text = match shape {
            Shape::Atom(atom) => return Ok(self.atom(&atom)),
            Shape::Power(base, exponent) => return self.power(&base, &exponent),
            Shape::Call { callee, args, .. } => return self.call(&callee, &args),
            Shape::Negation(operand) => format!("-{}", self.operand(&operand, binding::SUM + 1)?),
            Shape::Sum(first, rest) => {
                let mut text = self.operand(&first, binding::SUM)?;
                for (subtracted, term) in rest {
                    text.push(if subtracted { '-' } else { '+' });
                    text += &self.operand(&term, binding::SUM + 1)?;
                }
                text
            }
            Shape::Product(factors) => {
                let (last, others) = (&factors[factors.len() - 1], &factors[..factors.len() - 1]);
                let others = self.joined(others, "\\,", binding::PRODUCT)?;
                format!("{others}\\,{}", self.operand(last, BIG_OPERATOR)?)
            }
            Shape::Quotient(above, below) => over(&self.tex(&above)?, &self.tex(&below)?),
            Shape::List(items) => format!("\\left[ {} \\right] ", self.items(&items)?),
            Shape::Matrix(rows) => self.matrix(&rows)?,
            Shape::Subscript(base, indices) => {
                let base = self.operand(&base, binding::WHOLE)?;
                let base = if base.contains("_{") { format!("{{{base}}}") } else { base };
                format!("{base}_{{{}}}", self.joined(&indices, ",", binding::ANY)?)
            }
            Shape::Quote(quoted) => {
                format!("\\mbox{{{{}}'{{}}}}{}", self.operand(&quoted, binding::WHOLE)?)
            }
            Shape::Operation(sym::DOT_POWER, _, operands) => {
                let base = self.operand(&operands[0], binding::POWER + 1)?;
                format!("{base}^{{\\langle {}\\rangle}}", self.tex(&operands[1])?)
            }
            Shape::Operation(op, notation, operands) => {
                let fixity = match notation.fixity {
                    Fixity::Matchfix { closing } => {
                        Fixity::Matchfix { closing: names::operator(&closing) }
                    }
                    other => other,
                };
                let token = self.word(op).unwrap_or_else(|| names::operator(&notation.token));
                return self.operation(&token, &fixity, " , ", &operands);
            }
            Shape::Clauses(clauses) => {
                let clause = |(keyword, e): &(&str, Expr)| {
                    Ok(format!("\\mathbf{{{keyword}}}\\;{}", self.tex(e)?))
                };
                clauses.iter().map(clause).collect::<Result<Vec<_>>>()?.join("\\;")
            }
        };
        Ok((text, binding))
    }

    fn word(&self, name: Symbol) -> Option<String> {
        match self.rules.get(&name)? {
            TexRule::Word(text) | TexRule::Operator { text, fixity: Fixity::Nofix, .. } => {
                Some(text.clone())
            }
            _ => None,
        }
    }

    fn atom(&self, atom: &Expr) -> (String, i32) {
        let plain = || linear(atom, Style { bare_text: true, ..self.style });
        let text = match atom {
            Expr::Symbol(name) => self.word(*name).unwrap_or_else(|| names::name(&name.name())),
            _ if atom.is_number() => names::number(&plain()),
            _ => format!("\\mbox{{ {} }}", escaped(&plain())),
        };
        let is_product = atom.is_inexact() && text.contains('\\');
        (text, if is_product { binding::PRODUCT } else { binding::WHOLE })
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Set {
        let raised = self.tex(exponent)?;
        let is_digit = raised.len() == 1 && exponent.is_number();
        let raised = if is_digit { format!("^{raised}") } else { format!("^{{{raised}}}") };
        let is_plain =
            matches!(exponent, Expr::Int(_) | Expr::Symbol(_)) && !exponent.is_negative_number();
        if let Shape::Call { callee: Expr::Symbol(name), args, .. } = Shape::of(base, None)
            && let (Some((function, true)), [argument], true) =
                (names::prefix_function(&name.name()), &args[..], is_plain)
            && !self.rules.contains_key(&name)
        {
            return Ok((
                format!("{function}{raised}{}", self.operand(argument, APPLIED)?),
                APPLIED,
            ));
        }
        Ok((self.operand(base, binding::POWER + 1)? + &raised, binding::POWER))
    }

    fn operation(
        &mut self,
        token: &str,
        fixity: &Fixity,
        separator: &str,
        operands: &[Expr],
    ) -> Set {
        let mut texts = Vec::new();
        for (index, operand) in operands.iter().enumerate() {
            texts.push(self.operand(operand, operand_binding(fixity, index))?);
        }
        let text = match fixity {
            Fixity::Nofix => token.to_owned(),
            Fixity::Prefix { .. } => format!("{token}{}", texts.join(separator)),
            Fixity::Postfix { .. } => texts.join(separator) + token,
            Fixity::Matchfix { closing } => format!("{token}{}{closing}", texts.join(separator)),
            Fixity::Infix { .. } | Fixity::Nary { .. } => texts.join(token),
        };
        Ok((text, fixity_binding(fixity)))
    }

    /// Works both in plain TeX and with amsmath.
    fn matrix(&mut self, rows: &[Expr]) -> Result<String> {
        let mut text =
            "\\ifx\\endpmatrix\\undefined\\pmatrix{\\else\\begin{pmatrix}\\fi ".to_owned();
        for row in rows {
            text += &self.joined(&row.args(), "&", binding::ANY)?;
            text += "\\cr ";
        }
        Ok(text + "\\ifx\\endpmatrix\\undefined}\\else\\end{pmatrix}\\fi ")
    }

    fn call(&mut self, callee: &Expr, args: &[Expr]) -> Set {
        let name =
            callee.as_symbol().filter(|name| !self.rules.contains_key(name)).map(Symbol::name);
        let name = name.as_deref().unwrap_or_default();
        if let Some(set) = self.special_call(name, args)? {
            return Ok(set);
        }
        let head = match names::function(name) {
            Some(head) => head.to_owned(),
            None => self.operand(callee, binding::WHOLE)?,
        };
        let args = self.items(args)?;
        let text = if callee.is_atom() {
            format!("{head}\\left({args}\\right)")
        } else {
            format!("{head}({args})")
        };
        Ok((text, binding::WHOLE))
    }

    /// The functions that have a notation of their own.
    fn special_call(&mut self, name: &str, args: &[Expr]) -> Result<Option<(String, i32)>> {
        if let ([argument], Some((function, _))) = (args, names::prefix_function(name)) {
            return Ok(Some((function + &self.operand(argument, APPLIED)?, APPLIED)));
        }
        if let ([argument], Some((before, after))) = (args, names::enclosing_function(name)) {
            return Ok(Some((format!("{before}{}{after}", self.tex(argument)?), binding::WHOLE)));
        }
        Ok(Some(match (name, args) {
            ("binomial", [n, k]) => {
                (format!("{{{{{}}}\\choose{{{}}}}}", self.tex(n)?, self.tex(k)?), binding::WHOLE)
            }
            ("conjugate", [z]) => {
                (format!("{}^\\star", self.operand(z, binding::WHOLE)?), binding::POWER)
            }
            ("mod", [_, _]) => (self.joined(args, " \\rm{mod} ", binding::PRODUCT)?, binding::SUM),
            ("at", [e, point]) => (
                format!("\\left.{}\\right|_{{{}}}", self.tex(e)?, self.tex(point)?),
                binding::POWER,
            ),
            ("sum" | "product", [term, index, from, to]) => {
                let sign = if name == "sum" { "\\sum" } else { "\\prod" };
                let head = format!(
                    "{sign}_{{{}={}}}^{{{}}}",
                    self.tex(index)?,
                    self.tex(from)?,
                    self.tex(to)?
                );
                self.big_operator(head, term)?
            }
            ("lsum", [term, index, list]) => {
                let head = format!("\\sum_{{{}\\in{{{}}}}}", self.tex(index)?, self.tex(list)?);
                self.big_operator(head, term)?
            }
            ("limit", [term, variable, point]) => {
                let head =
                    format!("\\lim_{{{}\\rightarrow {}}}", self.tex(variable)?, self.tex(point)?);
                self.big_operator(head, term)?
            }
            ("integrate", [term, variable]) => (
                format!("\\int {{{}}}{{\\;d{}}}", self.tex(term)?, self.tex(variable)?),
                binding::PRODUCT,
            ),
            ("integrate", [term, variable, from, to]) => {
                let head = format!("\\int_{{{}}}^{{{}}}", self.tex(from)?, self.tex(to)?);
                (
                    format!("{head}{{{}\\;d{}}}", self.tex(term)?, self.tex(variable)?),
                    binding::PRODUCT,
                )
            }
            ("diff", [term, orders @ ..]) if !orders.is_empty() && orders.len() % 2 == 0 => {
                (self.derivative(term, orders)?, binding::SUM + 1)
            }
            _ => return Ok(None),
        }))
    }

    fn big_operator(&mut self, head: String, term: &Expr) -> Set {
        Ok((format!("{head}{{{}}}", self.operand(term, BIG_OPERATOR)?), BIG_OPERATOR))
    }

    /// `orders` has each variable followed by its order.
    fn derivative(&mut self, term: &Expr, orders: &[Expr]) -> Result<String> {
        let raised = |base: &Expr, order: &Expr| match order.is_one() {
            true => base.clone(),
            false => Expr::verbatim(sym::POWER, [base.clone(), order.clone()]),
        };
        let counts = || orders.iter().skip(1).step_by(2);
        let total = counts().try_fold(0i64, |total, order| total.checked_add(order.as_i64()?));
        let total = total.map_or_else(|| Expr::verbatim(sym::PLUS, counts().cloned()), Expr::int);
        let d = Expr::symbol("d");
        let below: Vec<Expr> =
            orders.chunks(2).flat_map(|pair| [d.clone(), raised(&pair[0], &pair[1])]).collect();
        let quotient =
            over(&self.tex(&raised(&d, &total))?, &self.joined(&below, "\\,", binding::PRODUCT)?);
        Ok(format!("{quotient}\\,{}", self.operand(term, binding::PRODUCT)?))
    }
}

fn over(above: &str, below: &str) -> String {
    format!("{{{{{above}}}\\over{{{below}}}}}")
}
