//! The public polynomials, convolutions and transforms, against their plain definitions.

use fastrand::Rng;
use num_integer::Integer;
use twiddle::PolynomialErrorKind as Kind;
use twiddle::{
    BigInt, Convolution, Method, Polynomial, PolynomialError, Session, convolve, convolve_modulo,
    inverse_ntt, ntt,
};

const KINDS: [Convolution; 3] = [Convolution::Linear, Convolution::Cyclic, Convolution::Negacyclic];
const LENGTHS: [usize; 10] = [0, 1, 2, 4, 5, 31, 64, 129, 256, 300];
const FFT_PRIME: u64 = 998_244_353;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

fn kind<T: std::fmt::Debug>(result: Result<T, PolynomialError>) -> Kind {
    result.unwrap_err().kind()
}

fn big<T: Into<BigInt> + Copy>(words: &[T]) -> Vec<BigInt> {
    words.iter().map(|&word| word.into()).collect()
}

fn plain_convolution(a: &[BigInt], b: &[BigInt], kind: Convolution) -> Vec<BigInt> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let len = if kind == Convolution::Linear { a.len() + b.len() - 1 } else { a.len() };
    let mut sums = vec![BigInt::ZERO; len];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            let is_negated = i + j >= len && kind == Convolution::Negacyclic;
            sums[(i + j) % len] += if is_negated { -(a * b) } else { a * b };
        }
    }
    sums
}

/// Each kind of convolution with lengths that it accepts.
fn shapes(rng: &mut Rng) -> Vec<(Convolution, [usize; 2])> {
    let shapes = KINDS.into_iter().flat_map(|kind| LENGTHS.map(|len| (kind, len)));
    let with_other = |(kind, len)| match kind {
        Convolution::Linear => (kind, [len, rng.usize(..200)]),
        _ => (kind, [len, len]),
    };
    shapes.map(with_other).collect()
}

#[test]
fn exact_convolutions_are_the_plain_sums() {
    let mut rng = Rng::with_seed(1);
    for (kind, lens) in shapes(&mut rng) {
        for shift in [0, 33, 60] {
            let [a, b] = lens.map(|len| (0..len).map(|_| rng.i64(..) >> shift).collect::<Vec<_>>());
            let expected = plain_convolution(&big(&a), &big(&b), kind);
            let found = convolve(&a, &b, kind).unwrap();
            assert_eq!(found.iter().collect::<Vec<_>>(), expected, "{kind:?} {lens:?}");
            let words: Option<Vec<i64>> = expected.iter().map(|sum| sum.try_into().ok()).collect();
            assert_eq!(found.into_i64s().ok(), words, "{kind:?} {lens:?}");
        }
    }
}

#[test]
fn exact_convolutions_hold_at_the_ends_of_the_word() {
    let len = 5000;
    let found = convolve(&vec![i64::MIN; len], &vec![i64::MIN; len], Convolution::Cyclic).unwrap();
    assert!(found.iter().eq(vec![BigInt::from(len) << 126; len]));
    let words = |a: &[i64], b: &[i64], kind| convolve(a, b, kind).unwrap().into_i64s().ok();
    assert_eq!(words(&[i64::MIN, 0], &[1, 0], Convolution::Linear), Some(vec![i64::MIN, 0, 0]));
    assert_eq!(words(&[i64::MIN], &[-1], Convolution::Linear), None);
    assert_eq!(words(&[0; 400], &[0; 400], Convolution::Linear), Some(vec![0; 799]));
    // The linear product overflows, and the wrapped one fits again.
    assert_eq!(words(&[i64::MAX; 2], &[9, -9], Convolution::Cyclic), Some(vec![0, 0]));
}

#[test]
fn modular_convolutions_are_the_plain_sums() {
    let mut rng = Rng::with_seed(2);
    for (kind, lens) in shapes(&mut rng) {
        let [a, b] = lens.map(|len| (0..len).map(|_| rng.u64(..)).collect::<Vec<_>>());
        let exact = plain_convolution(&big(&a), &big(&b), kind);
        for modulus in [1, 2, 12289, FFT_PRIME, 1 << 32, (1 << 50) - 27, GOLDILOCKS, u64::MAX] {
            let expected: Vec<_> = exact.iter().map(|sum| sum.mod_floor(&modulus.into())).collect();
            let found = convolve_modulo(&a, &b, modulus, kind).unwrap();
            assert_eq!(big(&found), expected, "{kind:?} {lens:?} modulo {modulus}");
        }
    }
}

#[test]
fn long_modular_convolutions_hold_at_the_largest_residues() {
    for modulus in [FFT_PRIME, u64::MAX] {
        for len in [4096, 5000] {
            let minus_ones = vec![modulus - 1; len];
            let found = convolve_modulo(&minus_ones, &minus_ones, modulus, Convolution::Cyclic);
            assert_eq!(found.unwrap(), vec![len as u64; len]);
        }
    }
}

#[test]
fn transforms_are_the_values_at_the_powers_of_the_root() {
    let mut rng = Rng::with_seed(3);
    let cases: [(u64, &[usize]); 5] = [
        (2, &[1]),
        (FFT_PRIME, &[1, 2, 7, 16, 17, 32, 119, 512]),
        (GOLDILOCKS, &[3, 64, 255]),
        (97 * 193, &[32, 96]),
        (97 * 97, &[32]),
    ];
    for (modulus, len) in cases.iter().flat_map(|(m, lens)| lens.iter().map(|len| (*m, *len))) {
        let multiply_add = |a: u64, b: u64, c: u64| {
            ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(modulus)) as u64
        };
        let x: Vec<u64> = (0..len).map(|index| u64::from(index == 1 % len)).collect();
        let default_root = ntt(&x, modulus, None).unwrap()[1 % len];
        let inverse_root = (1..len).fold(1, |power, _| multiply_add(power, default_root, 0));
        let values: Vec<u64> = (0..len).map(|_| rng.u64(..)).collect();
        for given in [None, Some(inverse_root)] {
            let found = ntt(&values, modulus, given).unwrap();
            let mut point = 1;
            for &entry in &found {
                assert_eq!(entry, values.iter().rfold(0, |sum, &c| multiply_add(sum, point, c)));
                point = multiply_add(point, given.unwrap_or(default_root), 0);
            }
            let restored = inverse_ntt(&found, modulus, given).unwrap();
            assert!(restored.into_iter().eq(values.iter().map(|value| value % modulus)));
        }
    }
}

#[test]
fn the_default_root_is_that_of_the_language() {
    let found = ntt(&[3, 1, 4, 1, 5, 9, 2, 6], FFT_PRIME, None).unwrap();
    let shown = Session::new().eval("ntt([3,1,4,1,5,9,2,6], 998244353)").unwrap().to_string();
    assert_eq!(format!("{found:?}").replace(' ', ""), shown);
}

#[test]
fn bad_words_are_errors() {
    assert_eq!(kind(convolve(&[1], &[1, 2], Convolution::Cyclic)), Kind::Length);
    assert_eq!(kind(convolve_modulo(&[], &[1], 5, Convolution::Negacyclic)), Kind::Length);
    assert_eq!(kind(convolve_modulo(&[1], &[1], 0, Convolution::Linear)), Kind::Modulus);
    for transform in [ntt, inverse_ntt] {
        assert_eq!(kind(transform(&[], 17, None)), Kind::Length);
        assert_eq!(kind(transform(&[1], 0, None)), Kind::Modulus);
        assert_eq!(kind(transform(&[1], 1, Some(1))), Kind::Modulus);
        assert_eq!(kind(transform(&[1, 2, 3], 17, None)), Kind::Root);
        assert_eq!(kind(transform(&[1, 2], u64::MAX - 1, None)), Kind::Root);
        for (modulus, root) in [(17, 0), (17, 1), (17, 3), (17, 16), (15, 2)] {
            assert_eq!(kind(transform(&[1, 2, 3, 4], modulus, Some(root))), Kind::Root);
        }
    }
}

/// The integers, and prime moduli from the least to more than a word.
fn rings() -> [Option<BigInt>; 5] {
    let mersenne = (BigInt::from(1) << 89) - 1;
    [None, Some(2.into()), Some(FFT_PRIME.into()), Some(GOLDILOCKS.into()), Some(mersenne)]
}

fn polynomial(coefficients: Vec<BigInt>, modulus: &Option<BigInt>) -> Polynomial {
    let over_integers = Polynomial::from_coefficients(coefficients);
    modulus.iter().fold(over_integers, |poly, modulus| poly.modulo(modulus.clone()).unwrap())
}

/// Dense or sparse, and now and then zero or constant.
fn random(rng: &mut Rng, longest: usize, modulus: &Option<BigInt>) -> Polynomial {
    let (stride, shift) = if rng.bool() { (1, rng.u32(..126)) } else { (9, 120) };
    let terms = (0..rng.usize(..=longest) as u64)
        .step_by(stride)
        .map(|exponent| (exponent, rng.i128(..) >> shift));
    let over_integers = Polynomial::from_terms(terms);
    modulus.iter().fold(over_integers, |poly, modulus| poly.modulo(modulus.clone()).unwrap())
}

fn times(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let [left, right] = [a, b].map(|poly| poly.coefficients().unwrap());
    polynomial(plain_convolution(&left, &right, Convolution::Linear), &a.modulus())
}

/// Random pairs in every ring.
fn pairs(seed: u64, longest: usize) -> impl Iterator<Item = (Polynomial, Polynomial)> {
    let mut rng = Rng::with_seed(seed);
    let moduli = rings().into_iter().cycle().take(100);
    moduli.map(move |ring| (random(&mut rng, longest, &ring), random(&mut rng, longest, &ring)))
}

#[test]
fn sums_powers_and_values_follow_the_coefficients() {
    for (a, b) in pairs(4, 50) {
        let modulus = a.modulus();
        let [left, right] = [&a, &b].map(|poly| poly.coefficients().unwrap());
        assert_eq!(a.degree(), left.len().checked_sub(1).map(BigInt::from));
        let combined = |s: i32, t: i32| {
            let at = |list: &[BigInt], index| list.get(index).cloned().unwrap_or_default();
            let sums = (0..50).map(|index| s * at(&left, index) + t * at(&right, index));
            polynomial(sums.collect(), &modulus)
        };
        assert_eq!(a.add(&b).unwrap(), combined(1, 1));
        assert_eq!(a.subtract(&b).unwrap(), combined(1, -1));
        assert_eq!(a.negate().unwrap(), combined(-1, 0));

        let mut power = polynomial(big(&[1]), &modulus);
        for exponent in 0..4 {
            assert_eq!(a.pow(exponent).unwrap(), power);
            power = times(&power, &a);
        }
        for point in [0, 1, -7, i128::MAX] {
            let value = left.iter().rfold(BigInt::ZERO, |sum, c| sum * point + c);
            let value = modulus.iter().fold(value, |value, modulus| value.mod_floor(modulus));
            assert_eq!(a.evaluate(point).unwrap(), value);
        }
    }
}

#[test]
fn division_finds_the_quotient_and_remainder_that_made_the_dividend() {
    let mut rng = Rng::with_seed(5);
    for (quotient, divisor) in pairs(5, 90) {
        let Some(degree) = divisor.degree() else {
            assert_eq!(kind(quotient.div_rem(&divisor)), Kind::DivisionByZero);
            continue;
        };
        let remainder = random(&mut rng, degree.try_into().unwrap(), &divisor.modulus());
        let dividend = times(&quotient, &divisor).add(&remainder).unwrap();
        assert_eq!(dividend.div_rem(&divisor).unwrap(), (quotient, remainder));
    }
}

#[test]
fn the_gcd_of_coprime_multiples_is_the_common_factor() {
    for (common, a) in pairs(6, 30) {
        let modulus = a.modulus();
        let b = a.add(&polynomial(big(&[1]), &modulus)).unwrap();
        let lead = common.coefficients().unwrap().pop().unwrap_or(1.into());
        let unit = match &modulus {
            Some(modulus) => lead.modinv(modulus).unwrap(),
            None => if lead < BigInt::ZERO { -1 } else { 1 }.into(),
        };
        let found = times(&common, &a).gcd(&times(&common, &b)).unwrap();
        assert_eq!(found, times(&common, &polynomial(vec![unit], &modulus)));
    }
}

#[test]
fn a_gcd_under_a_composite_modulus_is_right_or_refused() {
    let modulo = |terms: &[(u64, i32)], modulus| {
        Polynomial::from_terms(terms.iter().copied()).modulo(modulus).unwrap()
    };
    // (x+2)^2 is x^2 modulo 4.
    let (power, root) = (modulo(&[(40, 1)], 4), modulo(&[(1, 1), (0, 2)], 4));
    assert_eq!(power.gcd(&root).unwrap(), root);
    assert_eq!(root.gcd(&power).unwrap(), root);
    assert_eq!(kind(root.gcd(&modulo(&[(0, 2)], 4))), Kind::NotDivisible);
    let refusal = modulo(&[(1, 1)], 15).gcd(&modulo(&[(1, 1), (0, 6)], 15)).unwrap_err();
    assert!(refusal.to_string().contains("common factor 3"), "{refusal}");
}

#[test]
fn factors_multiply_back_by_rising_degree() {
    for (a, b) in pairs(7, 11) {
        let product = times(&times(&a, &a), &b);
        let found = product.factor().unwrap();
        assert!(found.factors.is_sorted_by_key(|(factor, _)| factor.degree()));
        let mut rebuilt = polynomial(vec![found.constant], &a.modulus());
        for (factor, count) in found.factors {
            let divides_a = a.div_rem(&factor).is_ok_and(|(_, rest)| rest.degree().is_none());
            assert!(count >= (1 + u8::from(divides_a)).into());
            rebuilt = times(&rebuilt, &factor.pow(count.try_into().unwrap()).unwrap());
        }
        assert_eq!(rebuilt, product);
    }
}

#[test]
fn factors_are_irreducible() {
    let degrees = |poly: Polynomial| -> Vec<BigInt> {
        poly.factor().unwrap().factors.iter().filter_map(|(factor, _)| factor.degree()).collect()
    };
    // The cyclotomic polynomials of the divisors of 15, and the irreducibles of GF(16).
    let poly = Polynomial::from_terms([(15, 1), (0, -1)]);
    assert_eq!(degrees(poly.modulo(2).unwrap()), big(&[1, 2, 4, 4, 4]));
    assert_eq!(degrees(poly), big(&[1, 2, 4, 8]));
}

#[test]
fn huge_exponents_stay_sparse() {
    let poly = Polynomial::from_terms([(u64::MAX, 1), (0, -1)]);
    let square = poly.pow(2).unwrap();
    assert_eq!(square.degree(), Some(BigInt::from(u64::MAX) * 2));
    assert_eq!(square.evaluate(-1).unwrap(), 4.into());
    assert_eq!(square.div_rem(&poly).unwrap().0, poly);
    assert_eq!(square.gcd(&poly).unwrap(), poly);
}

#[test]
fn modulo_one_everything_is_zero() {
    let zero = Polynomial::from_coefficients([3, 5]).modulo(1).unwrap();
    assert_eq!((zero.degree(), zero.modulus()), (None, Some(1.into())));
    assert_eq!([zero.pow(0).unwrap(), zero.gcd(&zero).unwrap()], [zero.clone(), zero.clone()]);
    assert_eq!([zero.evaluate(2).unwrap(), zero.factor().unwrap().constant], [BigInt::ZERO; 2]);
}

#[test]
fn bad_requests_are_errors() {
    let sparse = Polynomial::from_terms([(u64::MAX, 1), (1, 1), (0, 1)]);
    let refusal = sparse.modulo(0).unwrap_err();
    assert_eq!(refusal.to_string(), "the modulus must be positive, and is 0");
    assert_eq!(kind(sparse.coefficients()), Kind::Memory);
    assert_eq!(kind(sparse.evaluate(2)), Kind::Memory);
    assert_eq!(kind(sparse.factor()), Kind::Memory);
    assert_eq!(kind(sparse.multiply(&sparse, Method::Ntt)), Kind::TooSparse);

    let line = Polynomial::from_coefficients([1, 2]);
    let residues = line.modulo(6).unwrap();
    assert_eq!(kind(line.pow(u64::MAX)), Kind::Memory);
    assert_eq!(kind(residues.pow(u64::MAX)), Kind::Memory);
    assert_eq!(kind(line.multiply(&residues, Method::Sparse)), Kind::Modulus);
    for operation in [Polynomial::add, Polynomial::subtract, Polynomial::gcd] {
        assert_eq!(kind(operation(&line, &residues)), Kind::Modulus);
    }
    assert_eq!(kind(line.div_rem(&residues)), Kind::Modulus);
    assert_eq!(kind(residues.factor()), Kind::Modulus);
    assert_eq!(kind(residues.div_rem(&residues)), Kind::NotDivisible);
    assert_eq!(kind(line.div_rem(&Polynomial::from_coefficients([3]))), Kind::NotDivisible);
}
