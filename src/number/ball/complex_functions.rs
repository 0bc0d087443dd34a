//! The circular and hyperbolic functions of complex balls, and their inverses.
//!
//! The branch cuts are Common Lisp's, as in Maxima. Each inverse is a formula in principal roots
//! and angles that holds on the cuts too, and so it is an enclosure wherever those are.

use super::{Ball, Bound, ComplexBall, Midpoint};

impl<M: Midpoint> ComplexBall<M> {
    pub fn sin_cos(&self) -> (Self, Self) {
        let (sin, cos) = self.re.sin_cos();
        if self.is_real() {
            return (sin.into(), cos.into());
        }
        let (sinh, cosh) = self.im.sinh_cosh();
        (
            ComplexBall { re: &sin * &cosh, im: &cos * &sinh },
            ComplexBall { re: cos * cosh, im: -(sin * sinh) },
        )
    }

    pub fn sinh_cosh(&self) -> (Self, Self) {
        let (sin, cos) = self.times_i().sin_cos();
        (-sin.times_i(), cos)
    }

    pub fn tan(&self) -> Self {
        -self.times_i().tanh().times_i()
    }

    pub fn tanh(&self) -> Self {
        let (sin, cos) = self.im.sin_cos();
        let (above, across, below) = if self.re.least_size() > Bound::ONE {
            // The same terms times 4 e^(-2|x|), so that nothing overflows.
            let (small, one) = ((-self.re.abs().doubled()).exp(), self.re.constant(1.0));
            let scale = small.doubled().doubled();
            let above = self.re.with_own_sign(&one - small.squared());
            (above, &scale * sin * &cos, (one - small).squared() + scale * cos.squared())
        } else {
            let (sinh, cosh) = self.re.sinh_cosh();
            (&sinh * cosh, sin * &cos, sinh.squared() + cos.squared())
        };
        ComplexBall { re: above / &below, im: across / below }
    }

    /// The hyperbolic cosecant and secant, which are small where their reciprocals overflow.
    pub fn csch_sech(&self) -> (Self, Self) {
        if self.re.least_size() <= Bound::ONE {
            let (sinh, cosh) = self.sinh_cosh();
            return (sinh.recip(), cosh.recip());
        }
        let is_left = self.re.is_negative();
        let small = if is_left { self.exp() } else { (-self).exp() };
        let (twice, square, one) = (&small + &small, &small * &small, self.constant(1.0));
        let csch = &twice / (&one - &square);
        (if is_left { -csch } else { csch }, twice / (one + square))
    }

    /// The square roots of 1 - z and 1 + z, on which Kahan's formulas rest.
    fn side_roots(&self) -> [Self; 2] {
        [(self.constant(1.0) - self).sqrt(), (self.constant(1.0) + self).sqrt()]
    }

    pub fn asin(&self) -> Self {
        let [below, above] = self.side_roots();
        let re = self.re.atan2(&(&below * &above).re);
        ComplexBall { re, im: (below.conjugate() * above).im.asinh() }
    }

    pub fn acos(&self) -> Self {
        let [below, above] = self.side_roots();
        let re = below.re.atan2(&above.re).doubled();
        ComplexBall { re, im: (above.conjugate() * below).im.asinh() }
    }

    pub fn atan(&self) -> Self {
        if self.is_real() { self.re.atan().into() } else { -self.times_i().atanh().times_i() }
    }

    pub fn asinh(&self) -> Self {
        if self.is_real() { self.re.asinh().into() } else { -self.times_i().asin().times_i() }
    }

    pub fn acosh(&self) -> Self {
        let one = self.constant(1.0);
        let (below, above) = ((self - &one).sqrt(), (self + one).sqrt());
        let im = below.im.atan2(&above.re).doubled();
        ComplexBall { re: (below.conjugate() * above).re.asinh(), im }
    }

    pub fn atanh(&self) -> Self {
        let (one, across) = (self.constant(1.0), self.re.abs());
        let to_pole: Ball<M> = (&one.re - &across).squared() + self.im.squared();
        let size = (across.doubled().doubled() / to_pole).ln_1p().halved().halved();
        let im = ((&one + self).arg() - (one - self).arg()).halved();
        ComplexBall { re: self.re.with_own_sign(size), im }
    }
}
