//! Operations on the bits of integers, in two's complement.

use crate::eval::Builtin;
use crate::symbolic::special::bits::{Operation, combine, invert, is_set, length, operand, shift};

pub const BUILTINS: &[Builtin] = &[
    Builtin::rule("bit_and(...)", |cx, args| combine(cx, args, Operation::And))
        .about("The bits that all of the integers have.")
        .examples(&[("bit_and(12, 10)", "8")]),
    Builtin::rule("bit_or(...)", |cx, args| combine(cx, args, Operation::Or))
        .about("The bits that any of the integers has.")
        .examples(&[("bit_or(12, 10)", "14")]),
    Builtin::rule("bit_xor(...)", |cx, args| combine(cx, args, Operation::Xor))
        .about("The bits that an odd number of the integers have.")
        .examples(&[("bit_xor(12, 10)", "6")]),
    Builtin::rule("bit_not(n)", invert)
        .about("All bits inverted, which is `-n-1`.")
        .examples(&[("bit_not(3)", "-4")]),
    Builtin::rule("bit_lsh(n, count)", |cx, args| shift(cx, &args[0], operand(&args[1])?.cloned()))
        .about("n times 2^count, rounded down.")
        .examples(&[("bit_lsh(3, 4)", "48")]),
    Builtin::rule("bit_rsh(n, count)", |cx, args| {
        shift(cx, &args[0], operand(&args[1])?.map(|count| -count))
    })
    .about("n over 2^count, rounded down.")
    .examples(&[("bit_rsh(-3, 1)", "-2")]),
    Builtin::rule("bit_length(n)", length)
        .about("The number of binary digits of an integer that is not negative.")
        .examples(&[("bit_length(255)", "8")]),
    Builtin::rule("bit_onep(n, place)", is_set)
        .about("Whether the bit worth 2^place is set.")
        .examples(&[("bit_onep(85, 2)", "true")]),
];
