//! Who is timed on `f64`, and on what.

use crate::contenders::{Contender, OURS, scalar, vector_backends};
use crate::peers::in_peer;
use progmath::{Function, Rounding};
use progmath_list::{Kind, Spread};
use progmath_polyeval::Unfused;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The code that our scalar functions are in a build with no FMA.
pub const OURS_UNFUSED: &str = "progmath without FMA";
pub const LIBM: &str = "libm";
/// The system's C library, which std calls too.
pub const SYSTEM: &str = if cfg!(target_env = "gnu") { "glibc" } else { "system" };

#[allow(unsafe_code, reason = "std lacks `exp10`, so these come from the C library itself")]
mod system {
    macro_rules! declare {
        ([$name:ident $variant:ident $c:ident $($rest:tt)*]) => {
            #[inline]
            pub fn $c(x: f64) -> f64 {
                unsafe extern "C" {
                    #[cfg_attr(target_vendor = "apple", link_name = link_name!($c))]
                    safe fn $c(x: f64) -> f64;
                }
                $c(x)
            }
        };
    }
    #[allow(unused_macros, reason = "only Apple's library has another name")]
    macro_rules! link_name {
        (exp10) => {
            "__exp10"
        };
        ($c:ident) => {
            stringify!($c)
        };
    }
    progmath_list::each_f64_row!(declare);
}

/// Our scalar code, the scalar peers, and our slices under each back end's name. It is marked for
/// inlining so that only a benchmark compiles it.
#[inline]
pub fn contenders(function: Function) -> Vec<Contender<f64>> {
    let mut all = Vec::new();
    macro_rules! add {
        ([$name:ident $variant:ident $c:ident $($rest:tt)*]) => {
            if function == Function::$variant {
                use progmath::internal::{Operation, ScalarRoutine, fast_paths, scalar as routine};
                const REST: ScalarRoutine<f64> = routine(Operation::$variant);
                all.extend([
                    Some(scalar(OURS, #[inline(always)] |x| progmath::f64::$name(x))),
                    #[cfg(feature = "peers")]
                    in_peer!(core_math::$c).map(|f| scalar(crate::contenders::CORE_MATH, f)),
                    #[cfg(feature = "peers")]
                    pastey::paste!(in_peer!(pxfm::[<f_ $c>])).map(|f| scalar("pxfm", f)),
                    #[cfg(feature = "peers")]
                    in_peer!(metallic::$c).map(|f| scalar("metallic", f)),
                    Some(scalar(SYSTEM, system::$c)),
                    Some(scalar(OURS_UNFUSED, #[inline(always)] |x| {
                        fast_paths::f64::$name(Unfused, x).unwrap_or_else(|| REST(x, x, Rounding::NearestEven).0)
                    })),
                    in_peer!(libm::$c).map(|f| scalar(LIBM, f)),
                ].into_iter().flatten());
            }
        };
    }
    progmath_list::each_f64_row!(add);
    all.extend(vector_backends().map(|backend| {
        let map = move |src: &[f64], dst: &mut [f64]| {
            backend.map_f64(function, src, dst, Rounding::NearestEven).expect("it is available");
        };
        Contender { name: backend.to_string(), throughput: Box::new(map), latency: None }
    }));
    all
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Workload {
    /// Spread over the inputs whose result is a normal number, as the list gives them.
    Wide,
    /// The inputs near 1 that the list gives.
    Unit,
    /// From 2^-60 to 2^-4 away from 0, evenly over the binades. For a logarithm of `x` itself, from 2^-52
    /// to 2^-4 away from 1.
    Close,
    /// `Wide`, with one input in ten zero, NaN, infinite, subnormal or an exact case.
    Mixed,
}

impl Workload {
    pub const ALL: [Self; 4] = [Self::Wide, Self::Unit, Self::Close, Self::Mixed];

    pub fn name(self) -> &'static str {
        match self {
            Self::Wide => "wide",
            Self::Unit => "unit",
            Self::Close => "close",
            Self::Mixed => "mixed",
        }
    }

    /// An endless stream, the same on every run.
    pub fn inputs(self, function: Function) -> impl Iterator<Item = f64> {
        let (mut rng, facts) = (ChaCha8Rng::seed_from_u64(1), function.operation().facts());
        let is_about_one =
            facts.kind == Kind::Logarithm && facts.unit != Spread::Between(-1.0, 1.0);
        std::iter::repeat_with(move || {
            let (share, dice) =
                ((rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64, rng.next_u32());
            let distance = |binades: u32| {
                let size = (1.0 + share) / (32u64 << (dice / 2 % binades)) as f64;
                if dice % 2 == 0 { size } else { -size }
            };
            match self {
                Self::Mixed if dice % 50 < 5 => {
                    [0.0, f64::NAN, f64::INFINITY, 1e-310, facts.exact_at.into()]
                        [dice as usize % 50]
                }
                Self::Wide | Self::Mixed => {
                    facts.wide_in_f64.expect("it has an f64 form").at(share)
                }
                Self::Unit => facts.unit.at(share),
                Self::Close if is_about_one => 1.0 + distance(48),
                Self::Close => distance(56),
            }
        })
    }
}
