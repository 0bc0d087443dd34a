//! Lifts a factorization modulo a prime to one modulo its powers.

use crate::number::{Integer, WordModulus};
use crate::poly::univariate::ConvolutionRing;
use crate::poly::univariate::{add, embed, extended_gcd, mul, remainder, scale, sub};
use crate::ring::{BigModulus, Integers, Residues, Ring};
use crate::threads::join;

/// From this degree on, the two halves of a node are worth two threads.
const PARALLEL_DEGREE: usize = 100;

/// The monic factors of a polynomial modulo a power of a prime, ready to be lifted further.
pub struct Lifting<'f> {
    f: &'f [Integer],
    prime: Integer,
    exponent: u64,
    /// The cofactors lag behind: they are lifted only when a step needs them.
    cofactor_exponent: u64,
    root: Node,
}

struct Node {
    product: Vec<Integer>,
    fork: Option<Box<Fork>>,
}

struct Fork {
    parts: [Node; 2],
    /// `cofactors[0] * parts[1] + cofactors[1] * parts[0] = 1`.
    cofactors: [Vec<Integer>; 2],
}

/// From values known modulo `known` to values modulo `known * gain`.
struct Step {
    known: Integer,
    gain: Integer,
}

impl<'f> Lifting<'f> {
    /// The factors are monic and coprime, and their product is `f` up to a unit.
    pub fn new(f: &'f [Integer], prime: &WordModulus, factors: &[Vec<u64>]) -> Self {
        let root = Node::new(prime, factors).0;
        Lifting { f, prime: prime.value().into(), exponent: 1, cofactor_exponent: 1, root }
    }

    pub fn modulus(&self) -> Integer {
        self.prime.pow(self.exponent)
    }

    /// In the order in which they were given.
    pub fn factors(&self) -> Vec<&[Integer]> {
        let (mut factors, mut pending) = (Vec::new(), vec![&self.root]);
        while let Some(node) = pending.pop() {
            match &node.fork {
                Some(fork) => pending.extend(fork.parts.iter().rev()),
                None => factors.push(&node.product[..]),
            }
        }
        factors
    }

    /// Makes the modulus at least `2^bits`.
    pub fn lift_to_bits(&mut self, bits: f64) {
        self.lift((bits / self.prime.log2()) as u64 + 1);
    }

    fn lift(&mut self, exponent: u64) {
        if exponent <= self.exponent {
            return;
        }
        self.lift(exponent.div_ceil(2));
        let gain = exponent - self.exponent;
        while self.cofactor_exponent < gain {
            let reached = self.exponent.min(2 * self.cofactor_exponent);
            self.root.lift_cofactors(&self.step(self.cofactor_exponent, reached));
            self.cofactor_exponent = reached;
        }
        let ring = BigModulus::new(&self.prime.pow(exponent));
        let unit = ring.inverse(&self.f[self.f.len() - 1]).expect("the prime keeps the degree");
        self.root.product = scale(&ring, self.f, &unit);
        self.root.lift_parts(&self.step(self.exponent, exponent));
        self.exponent = exponent;
    }

    fn step(&self, from: u64, to: u64) -> Step {
        Step { known: self.prime.pow(from), gain: self.prime.pow(to - from) }
    }
}

impl Node {
    /// The tree over some factors, split into halves of like degree, and its product.
    fn new(prime: &WordModulus, factors: &[Vec<u64>]) -> (Node, Vec<u64>) {
        let lifted = |f: &[u64]| f.iter().map(|&c| c.into()).collect();
        if let [only] = factors {
            return (Node { product: lifted(only), fork: None }, only.clone());
        }
        let degree = |part: &[Vec<u64>]| part.iter().map(|f| f.len() - 1).sum::<usize>();
        let imbalance = |&at: &usize| degree(&factors[..at]).abs_diff(degree(&factors[at..]));
        let (left, right) = factors.split_at((1..factors.len()).min_by_key(imbalance).unwrap_or(1));
        let ((left, g), (right, h)) = (Node::new(prime, left), Node::new(prime, right));
        let [_, s, t] = extended_gcd(prime, &h, &g).expect("the modulus is prime");
        let fork = Fork { parts: [left, right], cofactors: [lifted(&s), lifted(&t)] };
        let product = mul(prime, &g, &h);
        (Node { product: lifted(&product), fork: Some(Box::new(fork)) }, product)
    }

    /// Brings the parts up to this node's product.
    fn lift_parts(&mut self, step: &Step) {
        let Some(fork) = &mut self.fork else { return };
        let [left, right] = fork.parts.each_ref().map(|part| &part.product);
        let error = sub(&Integers, &self.product, &mul(&Integers, left, right));
        let corrections = fork.corrections(&error, step);
        for (part, correction) in fork.parts.iter_mut().zip(corrections) {
            Integers.add_to(&mut part.product, &correction);
        }
        fork.for_both_parts(|part| part.lift_parts(step));
    }

    fn lift_cofactors(&mut self, step: &Step) {
        let Some(fork) = &mut self.fork else { return };
        let term =
            |side: usize| mul(&Integers, &fork.cofactors[side], &fork.parts[1 - side].product);
        let error = sub(&Integers, &[Integer::ONE], &add(&Integers, &term(0), &term(1)));
        let corrections = fork.corrections(&error, step);
        for (cofactor, correction) in fork.cofactors.iter_mut().zip(corrections) {
            *cofactor = add(&Integers, cofactor, &correction);
        }
        fork.for_both_parts(|part| part.lift_cofactors(step));
    }
}

impl Fork {
    fn for_both_parts(&mut self, work: impl Fn(&mut Node) + Sync) {
        let [left, right] = &mut self.parts;
        let large = left.product.len() + right.product.len() >= PARALLEL_DEGREE;
        join(large, || work(left), || work(right));
    }

    /// `[u, v]` with `u * parts[1] + v * parts[0] = error`, each shorter than its own part.
    fn corrections(&self, error: &[Integer], step: &Step) -> [Vec<Integer>; 2] {
        let error: Vec<Integer> = error.iter().map(|c| c.div_exact(&step.known)).collect();
        let digits = match step.gain.to_u64() {
            Some(word) => self.solve(&WordModulus::new(word), &error),
            None => self.solve(&BigModulus::new(&step.gain), &error),
        };
        digits.map(|digit| scale(&Integers, &digit, &step.known))
    }

    fn solve<R: Residues + ConvolutionRing>(
        &self,
        ring: &R,
        error: &[Integer],
    ) -> [Vec<Integer>; 2] {
        let error = embed(ring, error);
        [0, 1].map(|side| {
            let part = embed(ring, &self.parts[side].product);
            let reduced = |f: &[R::Element]| remainder(ring, f, &part).expect("the part is monic");
            let product = mul(ring, &reduced(&error), &embed(ring, &self.cofactors[side]));
            reduced(&product).iter().map(|residue| ring.lift(residue)).collect()
        })
    }
}
