//! Binding powers: those of the built-in operators, and the table of declared ones.

use std::collections::BTreeMap;

use super::Operator;
use crate::sorting::CompactSort;

impl Operator {
    /// The built-in operator that is written between two operands, or after one.
    pub(super) fn trailing(text: &str) -> Option<Operator> {
        Some(match text {
            "+" | "-" => Operator::Add,
            "*" => Operator::Multiply,
            "/" => Operator::Divide,
            "^" | "**" => Operator::Power,
            "." => Operator::Dot,
            "^^" => Operator::DotPower,
            "!" => Operator::Factorial,
            "!!" => Operator::DoubleFactorial,
            "=" => Operator::Equal,
            "#" => Operator::NotEqual,
            "<" => Operator::Less,
            "<=" | "≤" => Operator::LessEqual,
            ">" => Operator::Greater,
            ">=" | "≥" => Operator::GreaterEqual,
            "and" => Operator::And,
            "or" => Operator::Or,
            ":" => Operator::Assign,
            "::" => Operator::AssignThrough,
            ":=" => Operator::Define,
            "::=" => Operator::DefineMacro,
            "@" => Operator::Field,
            _ => return None,
        })
    }

    /// Where a built-in operator stands and how tightly it binds.
    pub fn fixity(&self) -> Option<Fixity> {
        let infix = |left, right| Fixity::Infix { left, right };
        Some(match self {
            Self::Assign | Self::AssignThrough | Self::Define | Self::DefineMacro => infix(180, 20),
            Self::Or => Fixity::Nary { power: 60 },
            Self::And => Fixity::Nary { power: 65 },
            Self::Not => Fixity::NOT,
            Self::Equal | Self::NotEqual => infix(80, 80),
            Self::Less | Self::LessEqual | Self::Greater | Self::GreaterEqual => infix(80, 80),
            Self::Add => Fixity::Nary { power: 100 },
            Self::Multiply => Fixity::Nary { power: 120 },
            Self::Divide => infix(120, 120),
            Self::Dot => infix(130, 129),
            Self::Negate => Fixity::SIGN,
            Self::Power | Self::DotPower => infix(140, 139),
            Self::Factorial | Self::DoubleFactorial => Fixity::Postfix { left: 160 },
            Self::Field => infix(200, 201),
            Self::User(_) => return None,
        })
    }

    pub(super) fn is_relation(&self) -> bool {
        use Operator::*;
        matches!(self, Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual)
    }
}

/// Where an operator stands, with its binding powers. A higher power binds more tightly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix { right: i32 },
    Postfix { left: i32 },
    Infix { left: i32, right: i32 },
    Nary { power: i32 },
    Matchfix { closing: String },
    Nofix,
}

impl Fixity {
    pub(super) const NOT: Fixity = Fixity::Prefix { right: 70 };
    pub(super) const SIGN: Fixity = Fixity::Prefix { right: 134 };

    /// The power with which it takes the operand before it, if it takes one.
    pub(super) fn left_power(&self) -> Option<i32> {
        match *self {
            Fixity::Postfix { left } | Fixity::Infix { left, .. } => Some(left),
            Fixity::Nary { power } => Some(power),
            Fixity::Prefix { .. } | Fixity::Matchfix { .. } | Fixity::Nofix => None,
        }
    }
}

/// One token can be an operator both at the start of an operand and after one, as `-` is.
#[derive(Clone, Debug, Default)]
struct Roles {
    leading: Option<Fixity>,
    trailing: Option<Fixity>,
}

/// The operators that the user has declared.
#[derive(Clone, Debug, Default)]
pub struct Operators {
    declared: BTreeMap<String, Roles>,
    /// Signs that count as letters in names.
    pub(super) letters: String,
}

impl Operators {
    pub fn declare(&mut self, name: &str, fixity: Fixity) {
        let roles = self.declared.entry(name.to_owned()).or_default();
        match fixity.left_power() {
            Some(_) => roles.trailing = Some(fixity),
            None => roles.leading = Some(fixity),
        }
    }

    /// Lets these signs stand in names, as `declare("~", alphabetic)` does.
    pub fn declare_letters(&mut self, signs: &str) {
        self.letters.push_str(signs);
    }

    /// Returns whether `name` was an operator.
    pub fn remove(&mut self, name: &str) -> bool {
        self.declared.remove(name).is_some()
    }

    /// How `name` is written when it has this many operands, if as an operator.
    pub fn fixity(&self, name: &str, operands: usize) -> Option<&Fixity> {
        [self.trailing(name), self.leading(name)].into_iter().flatten().find(
            |fixity| match fixity {
                Fixity::Nofix => operands == 0,
                Fixity::Prefix { .. } | Fixity::Postfix { .. } => operands == 1,
                Fixity::Infix { .. } => operands == 2,
                Fixity::Nary { .. } => operands >= 2,
                Fixity::Matchfix { .. } => true,
            },
        )
    }

    /// Every declaration, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Fixity)> {
        self.declared.iter().flat_map(|(name, roles)| {
            roles.leading.iter().chain(&roles.trailing).map(|fixity| (name.as_str(), fixity))
        })
    }

    pub(super) fn leading(&self, name: &str) -> Option<&Fixity> {
        self.declared.get(name)?.leading.as_ref()
    }

    pub(super) fn trailing(&self, name: &str) -> Option<&Fixity> {
        self.declared.get(name)?.trailing.as_ref()
    }

    /// The texts that have to be read as one token, longest first.
    pub(super) fn spellings(&self) -> Vec<&str> {
        let closings = self.iter().filter_map(|(_, fixity)| match fixity {
            Fixity::Matchfix { closing } => Some(closing.as_str()),
            _ => None,
        });
        let mut spellings: Vec<_> =
            self.declared.keys().map(String::as_str).chain(closings).collect();
        spellings.compact_sort_by_key(|spelling| std::cmp::Reverse(spelling.len()));
        spellings
    }
}
