//! Encodings and checksums of strings, integers and lists of octets.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use itertools::Itertools;
use num_bigint::BigUint;
use sha2::Digest;

use super::TextError;
use super::characters::{octet_list, octets};
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, List, Result, Wanted};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("base64(data)", |_, args| {
        Ok(Expr::string(BASE64_STANDARD.encode(data_octets(&args[0])?)))
    })
    .about("A string, a natural number or a list of octets in base 64.")
    .examples(&[("base64(\"abcd\")", "\"YWJjZA==\"")]),
    Builtin::function("base64_decode(text, [kind])", base64_decode)
        .about("Undoes `base64`. The result is a `string`, a `list` of octets or a `number`.")
        .examples(&[("base64_decode(\"YWI=\", list)", "[97,98]")]),
    Builtin::function("md5sum(data, [kind])", checksum::<md5::Md5>)
        .about("The MD5 checksum, as a hexadecimal `string`, a `list` of octets or a `number`.")
        .examples(&[("md5sum(\"ab\")", "\"187ef4436122d1cc2f40dc2b92f0eba0\"")]),
    Builtin::function("sha1sum(data, [kind])", checksum::<sha1::Sha1>)
        .about("Like `md5sum`, for SHA-1.")
        .examples(&[("sha1sum(\"ab\")", "\"da23614e02469a0d7c7bd1bdab5c9c474b1904dc\"")]),
    Builtin::function("sha256sum(data, [kind])", checksum::<sha2::Sha256>)
        .about("Like `md5sum`, for SHA-256.")
        .examples(&[("firstn(sha256sum([97,98], list), 3)", "[251,142,32]")]),
    Builtin::function("crc24sum(data, [kind])", crc24sum)
        .about("Like `md5sum`, for the 24-bit checksum of OpenPGP.")
        .examples(&[("crc24sum([1,2,3])", "\"676193\"")]),
    Builtin::function("mgf1_sha1(seed, length, [kind])", mgf1_sha1)
        .about("This many octets of the mask function MGF1 with SHA-1, as a `number` or a `list`.")
        .examples(&[("mgf1_sha1(4711, 8)", "16151366603425119905")]),
    Builtin::function("oid_to_octets(identifier)", oid_to_octets)
        .about("The octets of an object identifier in ASN.1.")
        .examples(&[("oid_to_octets(\"1.2.840.113549\")", "[42,134,72,134,247,13]")]),
    Builtin::function("octets_to_oid(octets)", octets_to_oid)
        .about("Undoes `oid_to_octets`.")
        .examples(&[("octets_to_oid([136,55,3])", "\"2.999.3\"")]),
];

#[derive(Debug, thiserror::Error)]
enum DigestError {
    #[error("the text is not in base 64")]
    NotBase64,
    #[error("expected string, list or number, found {0:#}")]
    Kind(Expr),
    #[error("{0:#} is not an object identifier")]
    NotIdentifier(Expr),
}

fn data_octets(data: &Expr) -> Result<Vec<u8>> {
    match data {
        Expr::Str(text) => Ok(text.as_bytes().to_vec()),
        Expr::Int(n) if n.is_negative() => Err(Wanted::Natural.but_found(data)),
        Expr::Int(n) => Ok(n.as_bigint().magnitude().to_bytes_be()),
        _ => octets(data),
    }
}

fn in_kind(octets: Vec<u8>, kind: Option<&Expr>, as_text: fn(Vec<u8>) -> Result<String>) -> Result {
    match kind
        .map(Expr::want_symbol)
        .transpose()?
        .map(|name| name.name())
        .as_deref()
        .unwrap_or("string")
    {
        "string" => as_text(octets).map(Expr::string),
        "list" => Ok(octet_list(&octets)),
        "number" => Ok(Expr::Int(BigUint::from_bytes_be(&octets).into())),
        other => Err(DigestError::Kind(Expr::symbol(other)).into()),
    }
}

fn base64_decode(_: &mut Session, args: &[Expr]) -> Result {
    let octets = BASE64_STANDARD.decode(args[0].want_str()?).map_err(|_| DigestError::NotBase64)?;
    in_kind(octets, args.get(1), |octets| {
        Ok(String::from_utf8(octets).map_err(|_| TextError::NotUtf8)?)
    })
}

fn hexadecimal(octets: Vec<u8>) -> Result<String> {
    Ok(format!("{:02x}", octets.iter().format("")))
}

fn checksum<D: Digest>(_: &mut Session, args: &[Expr]) -> Result {
    in_kind(D::digest(data_octets(&args[0])?).to_vec(), args.get(1), hexadecimal)
}

fn crc24sum(_: &mut Session, args: &[Expr]) -> Result {
    let sum = crc::Crc::<u32>::new(&crc::CRC_24_OPENPGP).checksum(&data_octets(&args[0])?);
    in_kind(sum.to_be_bytes()[1..].to_vec(), args.get(1), hexadecimal)
}

fn mgf1_sha1(_: &mut Session, args: &[Expr]) -> Result {
    let (seed, length) = (data_octets(&args[0])?, args[1].want_count()?);
    List::require_room(length as f64);
    let block = |counter: u32| {
        crate::limits::checkpoint();
        sha1::Sha1::new_with_prefix(&seed).chain_update(counter.to_be_bytes()).finalize()
    };
    let mask = (0..=u32::MAX).flat_map(block).take(length).collect();
    in_kind(mask, args.get(2).or(Some(&Expr::symbol("number"))), hexadecimal)
}

/// The first two arcs of an identifier share one number.
const FIRST_ARC_WEIGHT: u8 = 40;
/// Each number is written in base 128, with this bit set in all digits but the last.
const CONTINUED: u8 = 128;

fn oid_to_octets(_: &mut Session, args: &[Expr]) -> Result {
    let arcs: Option<Vec<BigUint>> =
        args[0].want_str()?.split('.').map(|arc| arc.parse().ok()).collect();
    let Some([first, second, rest @ ..]) = arcs.as_deref() else {
        return Err(DigestError::NotIdentifier(args[0].clone()).into());
    };
    let mut octets = Vec::new();
    for number in [&(first * FIRST_ARC_WEIGHT + second)].into_iter().chain(rest) {
        let digits = number.to_radix_be(CONTINUED.into());
        octets.extend(digits[..digits.len() - 1].iter().map(|digit| digit | CONTINUED));
        octets.extend(digits.last());
    }
    Ok(octet_list(&octets))
}

fn octets_to_oid(_: &mut Session, args: &[Expr]) -> Result {
    let octets = octets(&args[0])?;
    let number = |digits: &[u8]| {
        digits.iter().fold(BigUint::ZERO, |all, digit| all * CONTINUED + digit % CONTINUED)
    };
    let mut arcs: Vec<_> = octets.split_inclusive(|&octet| octet < CONTINUED).map(number).collect();
    if octets.last().is_none_or(|&last| last >= CONTINUED) {
        return Err(DigestError::NotIdentifier(args[0].clone()).into());
    }
    let first = (&arcs[0] / FIRST_ARC_WEIGHT).min(2u8.into());
    arcs[0] -= &first * FIRST_ARC_WEIGHT;
    Ok(Expr::string(format!("{first}.{}", arcs.iter().format("."))))
}
