"""The rows of the race, and the script that Twiddle runs for each."""

P30, P61 = 998244353, 2**61 - 1
PEARCE = ("x,y,z,t,u", "(1+x+y+2*z^2+3*t^3+5*u^5)^{0}", "(1+u+t+2*z^2+3*y^3+5*x^5)^{0}")
FATEMAN = ("x,y,z,t", "(1+x+y+z+t)^{0}", "(1+x+y+z+t)^{0}+1")


def powers(family: tuple[str, ...], n: int) -> list[str]:
    return [part.format(n) for part in family]


# name: (group, repeats in a round, kind, arguments...)
ROWS: dict[str, tuple[str, int, str, *tuple[object, ...]]] = {
    "z-16x64": ("small", 20000, "mul", 16, 16, 64),
    "z-146x16": ("small", 5000, "mul", 146, 146, 16),
    "binomial-64": ("small", 5000, "binomial", 64),
    "z-1000x64": ("dense", 300, "mul", 1000, 1000, 64),
    "z-100000x64": ("dense", 3, "mul", 100000, 100000, 64),
    "z-1000000x20": ("dense", 1, "mul", 1000000, 1000000, 20),
    "z-1000000x64": ("dense", 1, "mul", 1000000, 1000000, 64),
    "z-100000x256": ("dense", 1, "mul", 100000, 100000, 256),
    "z-10000x1000": ("dense", 2, "mul", 10000, 10000, 1000),
    "z-1000x10000": ("dense", 2, "mul", 1000, 1000, 10000),
    "z-lopsided": ("dense", 2, "mul", 300000, 1000, 64),
    "binomial-4096": ("dense", 2, "binomial", 4096),
    "p30-1000": ("mod", 2000, "mulmod", 1000, P30),
    "p30-524289": ("mod", 3, "mulmod", 524289, P30),
    "p30-1000000": ("mod", 2, "mulmod", 1000000, P30),
    "p61-1000000": ("mod", 1, "mulmod", 1000000, P61),
    "fateman-20": ("multivariate", 1, "multivariate", *powers(FATEMAN, 20)),
    "fateman-30": ("multivariate", 1, "multivariate", *powers(FATEMAN, 30)),
    "pearce-12": ("multivariate", 1, "multivariate", *powers(PEARCE, 12)),
    "int-1e5-digits": ("integer", 100, "integer", 209590, 118329),
    "int-1e7-digits": ("integer", 1, "integer", 20959032, 11832946),
    "factorial-digits": ("integer", 1, "digits", 1000000),
    "quotient-p30": ("algebra", 2, "quotient", 200000, P30),
    "gcd-p30": ("algebra", 1, "gcdmod", 50000, P30),
    "gcd-z": ("algebra", 1, "gcd", 5000, 64),
    "exp-p30": ("algebra", 1, "exp", 500000, P30),
    "multieval-p30": ("algebra", 1, "multieval", 100000, P30),
    "factor-z": ("algebra", 1, "factor", 100, 32),
    "factor-p30": ("algebra", 1, "factormod", 1000, P30),
}

PRELUDE = """\
numbers(n, bits, seed) := block([m: 2^bits, half: 2^(bits-1), s], s: mod(3^(bits+seed), m),
  makelist((s: mod(s*6364136223846793005 + 1442695040888963407, m), s - half), i, 1, n))$
dense(n, bits, seed) := poly(numbers(n, bits, seed), x)$
monic(n, bits, seed) := poly(endcons(1, numbers(n, bits, seed)), x)$
fold(list, m) := block([h: 0], for k in list do h: mod(h*12345 + k, m), h)$
"""
OVER_Z = f"fold(coeffs(c, x), {P61})"
OVER_P = "fold(coeffs(c, x), {1})"

# kind: (set-up, the work that is timed, the check of its result c)
SCRIPTS = {
    "mul": ("a: dense({0}, {2}, 1)$ b: dense({1}, {2}, 2)$", "a*b", OVER_Z),
    "binomial": ("a: poly(makelist(binomial({0}, i), i, 0, {0}), x)$", "a^2", OVER_Z),
    "mulmod": ("modulus: {1}$ a: dense({0}, 64, 1)$ b: dense({0}, 64, 2)$", "a*b", OVER_P),
    "multivariate": ("a: rat({1})$ b: rat({2})$", "a*b",
                     f"mod(subst([x=2, y=3, z=5, t=7, u=11], c), {P61}) + nterms(expand(c))"),
    "integer": ("a: 3^{0}$ b: 7^{1}$", "a*b", f"mod(c, {P61})"),
    "digits": ("n: {0}$", "string(n!)", "slength(c)"),
    "quotient": ("modulus: {1}$ a: dense(2*{0}, 64, 1)$ b: dense({0}, 64, 2)$", "quotient(a, b, x)", OVER_P),
    "gcd": ("g: monic({0}, {1}, 3)$ a: monic({0}, {1}, 1)*g$ b: monic({0}, {1}, 2)*g$", "gcd(a, b)", OVER_Z),
    "gcdmod": ("modulus: {1}$ g: monic({0}, 64, 3)$ a: monic({0}, 64, 1)*g$ b: monic({0}, 64, 2)*g$",
               "gcd(a, b)", OVER_P),
    "exp": ("modulus: {1}$ a: x*dense({0}, 64, 1)$", "taylor(exp(a), x, 0, {0} - 1)", OVER_P),
    "multieval": ("modulus: {1}$ a: dense({0}, 64, 1)$ points: numbers({0}, 64, 2)$",
                  "multieval(a, x, points)", "fold(c, {1})"),
    "factor": ("a: apply(\"*\", makelist(monic({0}, {1}, j), j, 1, 4))$", "factor(a)", "length(c)"),
    "factormod": ("modulus: {1}$ a: monic({0}, 64, 1)$", "factor(a)", "length(c)"),
}


def script(repeats: int, kind: str, *args: object) -> str:
    setup, work, check = (part.format(*args) for part in SCRIPTS[kind])
    return (f"{PRELUDE}{setup}\n"
            f"thru 3 do (start: elapsed_real_time(), thru {repeats} do c: {work},\n"
            f"  print(\"time\", (elapsed_real_time() - start)/{repeats}))$\n"
            f"print(\"check\", {check})$\n")
