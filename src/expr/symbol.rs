//! Interned names.
//!
//! A session has a thread of its own, and no `Expr` leaves it. So the thread's table is the
//! session's: it needs no lock, and goes when the session does.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::opt;

/// A name, as a small number that indexes the tables of values and functions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

#[derive(Default)]
struct Names {
    /// Each name after its rank in the canonical order, which is 0 unless `ranked` made it.
    by_number: Vec<(i32, Rc<str>)>,
    numbers: FxHashMap<Rc<str>, (Symbol, Tenure)>,
    /// Numbers that `release` has given back.
    free: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq)]
enum Tenure {
    /// No expression can hold the symbol, since nothing has asked for it by `Symbol::new`.
    Provisional,
    Permanent,
}

impl Names {
    fn predefined() -> Names {
        let mut names = Names::default();
        PREDEFINED
            .iter()
            .chain(opt::NAMES)
            .for_each(|name| _ = names.intern(name, Tenure::Permanent));
        names
    }

    fn intern(&mut self, name: &str, tenure: Tenure) -> Symbol {
        if let Some((symbol, own)) = self.numbers.get_mut(name) {
            if tenure == Tenure::Permanent {
                *own = tenure;
            }
            return *symbol;
        }
        let name = Rc::<str>::from(name);
        let symbol = self.free.pop().unwrap_or(Symbol(self.by_number.len() as u32));
        match self.by_number.get_mut(symbol.index()) {
            Some(entry) => *entry = (0, name.clone()),
            None => self.by_number.push((0, name.clone())),
        }
        self.numbers.insert(name, (symbol, tenure));
        symbol
    }
}

thread_local! {
    static NAMES: RefCell<Names> = RefCell::new(Names::predefined());
}

impl Symbol {
    pub fn new(name: &str) -> Symbol {
        NAMES.with_borrow_mut(|names| names.intern(name, Tenure::Permanent))
    }

    /// A symbol to file a value under. The caller must not put it into an expression.
    pub fn provisional(name: &str) -> Symbol {
        NAMES.with_borrow_mut(|names| names.intern(name, Tenure::Provisional))
    }

    /// Forgets the name if it is still provisional, and says whether it was.
    pub fn release(self) -> bool {
        let name = self.name();
        NAMES.with_borrow_mut(|names| {
            let is_unused = names.numbers.get(&name) == Some(&(self, Tenure::Provisional));
            if is_unused {
                names.numbers.remove(&name);
                names.free.push(self);
            }
            is_unused
        })
    }

    /// The options are numbered after the symbols of `sym`.
    pub(super) const fn of_option(number: usize) -> Symbol {
        Symbol((PREDEFINED.len() + number) as u32)
    }

    /// The symbol of a name, if anything has used it. It is for looking things up, as it may be
    /// provisional.
    pub fn existing(name: &str) -> Option<Symbol> {
        NAMES.with_borrow(|names| Some(names.numbers.get(name)?.0))
    }

    /// The function that a string such as `"+"` names.
    pub fn from_operator(text: &str) -> Symbol {
        if text == "!" { sym::FACTORIAL } else { Symbol::new(text) }
    }

    pub fn name(self) -> Rc<str> {
        NAMES.with_borrow(|names| names.by_number[self.index()].1.clone())
    }

    /// Another symbol that prints like this one, and is ordered by `rank` before its name.
    pub fn ranked(self, rank: i32) -> Symbol {
        let entry = (rank, self.name());
        NAMES.with_borrow_mut(|names| {
            let known = names.by_number.iter().position(|own| *own == entry);
            Symbol(known.unwrap_or_else(|| {
                names.by_number.push(entry);
                names.by_number.len() - 1
            }) as u32)
        })
    }

    /// 0, unless `ranked` made the symbol.
    pub fn rank(self) -> i32 {
        NAMES.with_borrow(|names| names.by_number[self.index()].0)
    }

    /// The canonical order among names.
    pub fn compare(self, other: Symbol) -> std::cmp::Ordering {
        let order = NAMES.with_borrow(|names| {
            names.by_number[self.index()].cmp(&names.by_number[other.index()])
        });
        order.then(self.0.cmp(&other.0))
    }

    /// The string by which scripts know a built-in operator.
    pub fn operator_text(self) -> Option<&'static str> {
        match self {
            sym::FACTORIAL => Some("!"),
            _ if self.0 < sym::FACTORIAL.0 => Some(PREDEFINED[self.index()]),
            _ => None,
        }
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// One of `%e`, `%i`, `%pi`, `inf`, `true` and their kin.
    #[inline]
    pub fn is_constant(self) -> bool {
        (sym::E.0..=sym::FALSE.0).contains(&self.0)
    }

    /// One of `=`, `#`, `<`, `<=`, `>` and `>=`.
    #[inline]
    pub fn is_relation(self) -> bool {
        (sym::EQUAL.0..=sym::GREATER_EQUAL.0).contains(&self.0)
    }
}

impl std::fmt::Display for Symbol {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.name())
    }
}

impl std::fmt::Debug for Symbol {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.name())
    }
}

macro_rules! predefined {
    ($($constant:ident $name:literal)*) => {
        const PREDEFINED: &[&str] = &[$($name),*];

        /// The symbols that the program itself refers to. They can be matched on.
        pub mod sym {
            use super::Symbol;

            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Number { $($constant),* }

            $(pub const $constant: Symbol = Symbol(Number::$constant as u32);)*
        }
    };
}

// The operators, the relations and the constants each stand together, and are tested by range.
predefined! {
    PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" POWER "^" DOT "." DOT_POWER "^^"
    EQUAL "=" NOT_EQUAL "#" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
    AND "and" OR "or" NOT "not" ASSIGN ":" ASSIGN_THROUGH "::" DEFINE ":=" DEFINE_MACRO "::="
    FIELD "@" LIST "[" SET "{" SEQUENCE "(" QUOTE "'" IF "if" DO "do" DO_IN "do_in"
    DOUBLE_FACTORIAL "!!" FACTORIAL "factorial"

    E "%e" I "%i" PI "%pi" PHI "%phi" EULER_GAMMA "%gamma"
    INF "inf" MINF "minf" INFINITY "infinity" UND "und" IND "ind" TRUE "true" FALSE "false"

    APPLY "mqapply" MATRIX "matrix" LAMBDA "lambda" BLOCK "block" EV "ev"
    IS_EQUAL "equal" IS_NOT_EQUAL "notequal" SQRT "sqrt" EXP "exp" LOG "log" ABS "abs"
    SIN "sin" COS "cos" TAN "tan" COT "cot" SEC "sec" CSC "csc"
    ASIN "asin" ACOS "acos" ATAN "atan" ACOT "acot" ASEC "asec" ACSC "acsc" ATAN2 "atan2"
    SINH "sinh" COSH "cosh" TANH "tanh" COTH "coth" SECH "sech" CSCH "csch"
    ASINH "asinh" ACOSH "acosh" ATANH "atanh" ACOTH "acoth" ASECH "asech" ACSCH "acsch"
    FLOOR "floor" CEILING "ceiling" ROUND "round" TRUNCATE "truncate" SIGNUM "signum"
    MAX "max" MIN "min" MOD "mod" BINOMIAL "binomial" GAMMA "gamma"
    LOG_GAMMA "log_gamma" BETA "beta" POCHHAMMER "pochhammer" ZETA "zeta"
    REALPART "realpart" IMAGPART "imagpart" CONJUGATE "conjugate" CARG "carg"
    SUM "sum" LSUM "lsum" PRODUCT "product" DIFF "diff" INTEGRATE "integrate" AT "at"

    DONE "done" UNKNOWN "unknown" ALL "all" SUPER "super" INITIAL "initial" GLOBAL "global"
    PREVIOUS "%" PREVIOUS_IN_BLOCK "%%" PREVIOUS_INPUT "_" CURRENT_INPUT "__"
    INTEGER "integer" NONINTEGER "noninteger" EVEN "even" ODD "odd" CONSTANT "constant"
    COMPLEX "complex" IMAGINARY "imaginary" NOUN "noun" SCALAR "scalar" NONSCALAR "nonscalar"
}
