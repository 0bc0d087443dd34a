//! Every option variable that the program reads or sets: its name, its type and its first value.
//!
//! The manual entry of each stands with the functions that it affects.

use super::{Domain, Reach, Setting};
use crate::expr::{Expr, Symbol, sym};
use crate::number::Integer;

macro_rules! options {
    ($($constant:ident $name:literal: $kind:ty = $initial:expr;)*) => {
        pub(in crate::expr) const NAMES: &[&str] = &[$($name),*];

        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Number { $($constant),* }

        $(pub const $constant: Setting<$kind> =
            Setting::new(Symbol::of_option(Number::$constant as usize), $name, || $initial.into());)*
    };
}

options! {
    // Polynomials and rat forms
    RATDENOMDIVIDE "ratdenomdivide": bool = true;
    RATSIMPEXPONS "ratsimpexpons": bool = false;
    RATALGDENOM "ratalgdenom": bool = true;
    BFTORAT "bftorat": bool = true;
    RATVARS "ratvars": Vec<Expr> = Expr::list([]);
    MODULUS "modulus": Option<Integer> = Expr::FALSE;
    KEEPFLOAT "keepfloat": bool = false;
    RATEPSILON "ratepsilon": Expr = Expr::Float(2e-15);
    ALGEBRAIC "algebraic": bool = false;
    RATWTLVL "ratwtlvl": Option<Integer> = Expr::FALSE;

    // Factoring and solving
    MULTIPLICITIES "multiplicities": Expr = Expr::symbol("not_set_yet");
    RNUM "%rnum": Option<Integer> = Expr::ZERO;
    RNUM_LIST "%rnum_list": Vec<Expr> = Expr::list([]);
    LINSOLVE_PARAMS "linsolve_params": bool = true;
    LINSOLVEWARN "linsolvewarn": bool = true;
    GLOBALSOLVE "globalsolve": bool = false;
    PROGRAMMODE "programmode": bool = true;
    REALONLY "realonly": bool = false;
    ALGEXACT "algexact": bool = false;
    FACTORFLAG "factorflag": bool = false;
    DONTFACTOR "dontfactor": Vec<Expr> = Expr::list([]);
    POLY_MONOMIAL_ORDER "poly_monomial_order": Expr = Expr::symbol("lex");
    LRATS_MAX_ITER "lrats_max_iter": Option<u64> = Expr::int(100_000);
    RADSUBSTFLAG "radsubstflag": bool = false;
    ROOTSCONMODE "rootsconmode": Reach = true;
    ROOTSEPSILON "rootsepsilon": Expr = Expr::Float(1e-7);
    POLYFACTOR "polyfactor": bool = false;
    FIND_ROOT_ERROR "find_root_error": Expr = true;

    // Numbers
    CFLENGTH "cflength": Option<u64> = Expr::ONE;
    SUMSPLITFACT "sumsplitfact": bool = true;
    FACTLIM "factlim": Option<u64> = Expr::MINUS_ONE;
    FACTORIAL_EXPAND "factorial_expand": bool = false;
    GF_BALANCED "gf_balanced": bool = false;
    GAMMALIM "gammalim": Option<u64> = Expr::int(10_000);
    GAMMA_EXPAND "gamma_expand": bool = false;
    FPPREC "fpprec": Option<u64> = Expr::int(16);
    FPPRINTPREC "fpprintprec": Option<u64> = Expr::ZERO;
    BFTRUNC "bftrunc": bool = true;
    FACTORS_ONLY "factors_only": bool = false;
    PREVFIB "prevfib": Expr = Expr::symbol("prevfib");
    NEXT_LUCAS "next_lucas": Expr = Expr::symbol("next_lucas");
    ZN_PRIMROOT_LIMIT "zn_primroot_limit": Option<u64> = Expr::int(1000);
    ZEROBERN "zerobern": bool = true;
    ZETA_PI "zeta%pi": bool = true;

    // Functions and sums
    DEMOIVRE "demoivre": bool = false;
    RADEXPAND "radexpand": Reach = true;
    DOMAIN "domain": Domain = Expr::symbol("real");
    M1PBRANCH "m1pbranch": bool = false;
    EMODE "%emode": bool = true;
    LOGEXPAND "logexpand": Reach = true;
    LOGCONCOEFFP "logconcoeffp": Expr = false;
    LOGSIMP "logsimp": bool = true;
    LOGNEGINT "lognegint": bool = false;
    NICEINDICESPREF "niceindicespref": Vec<Expr> = Expr::list(["i", "j", "k", "l", "m", "n"].map(Expr::symbol));
    SUMEXPAND "sumexpand": bool = false;
    CAUCHYSUM "cauchysum": bool = false;
    SIMPSUM "simpsum": bool = false;
    SIMPPRODUCT "simpproduct": bool = false;
    EXPONENTIALIZE "exponentialize": bool = false;
    LOGARC "logarc": bool = false;
    TRIGEXPAND "trigexpand": bool = false;
    TRIGEXPANDPLUS "trigexpandplus": bool = true;
    TRIGEXPANDTIMES "trigexpandtimes": bool = true;
    HALFANGLES "halfangles": bool = false;
    TRIGINVERSES "triginverses": Reach = true;
    TRIGSIGN "trigsign": bool = true;
    PIARGS "%piargs": bool = true;
    IARGS "%iargs": bool = true;

    // Matrices
    NONDIAGONALIZABLE "nondiagonalizable": bool = false;
    HERMITIANMATRIX "hermitianmatrix": bool = false;
    KNOWNEIGVALS "knowneigvals": bool = false;
    DETOUT "detout": bool = false;
    RATMX "ratmx": bool = false;
    SCALARMATRIXP "scalarmatrixp": bool = true;
    MATRIX_ELEMENT_ADD "matrix_element_add": Expr = Expr::string("+");
    MATRIX_ELEMENT_MULT "matrix_element_mult": Expr = Expr::string("*");
    MATRIX_ELEMENT_TRANSPOSE "matrix_element_transpose": Expr = false;
    DOALLMXOPS "doallmxops": bool = true;
    DOMXMXOPS "domxmxops": bool = true;
    DOMXNCTIMES "domxnctimes": bool = false;
    DOTASSOC "dotassoc": bool = true;
    DOTCONSTRULES "dotconstrules": bool = true;
    DOTSCRULES "dotscrules": bool = false;
    DOTDISTRIB "dotdistrib": bool = false;
    DOTEXPTSIMP "dotexptsimp": bool = true;
    DOT0SIMP "dot0simp": bool = true;
    DOT0NSCSIMP "dot0nscsimp": bool = true;
    DOT1SIMP "dot1simp": bool = true;
    DOTIDENT "dotident": Expr = Expr::ONE;

    // The language
    CONTEXT "context": Expr = sym::INITIAL;
    NUMER "numer": bool = false;
    FLOAT "float": bool = false;
    NUMER_PBRANCH "numer_pbranch": bool = false;
    ENUMER "%enumer": bool = false;
    SIMP "simp": bool = true;
    DOMXEXPT "domxexpt": bool = true;
    USE_FAST_ARRAYS "use_fast_arrays": bool = false;
    LISTARITH "listarith": bool = true;
    ASSUME_POS "assume_pos": bool = false;
    ERROR "error": Vec<Expr> = Expr::list([Expr::string("No error.")]);
    ERRORMSG "errormsg": bool = true;
    PREDERROR "prederror": bool = false;
    LISTCONSTVARS "listconstvars": bool = false;
    LISTDUMMYVARS "listdummyvars": bool = true;
    MAPERROR "maperror": bool = true;
    INFLAG "inflag": bool = false;
    PARTSWITCH "partswitch": bool = false;
    PIECE "piece": Expr = Expr::symbol("piece");
    DISPLAY2D "display2d": bool = true;
    LINEL "linel": Option<u64> = Expr::int(79);
    POWERDISP "powerdisp": bool = false;
    EXPTISOLATE "exptisolate": bool = false;
    ISOLATE_WRT_TIMES "isolate_wrt_times": bool = false;
    LETRAT "letrat": bool = false;
    OPSUBST "opsubst": bool = true;
    SUBNUMSIMP "subnumsimp": bool = false;
    EXPTSUBST "exptsubst": bool = false;

    // Files and timing
    FILE_SEARCH_MAXIMA "file_search_maxima": Vec<Expr> = Expr::list([]);
    FILE_OUTPUT_APPEND "file_output_append": bool = false;
    SHOWTIME "showtime": bool = false;
}
