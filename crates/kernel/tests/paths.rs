//! Which path gives a result. Each has a constant for its polynomial, so the result names it.

use progmath_fpformat::Tf32;
use progmath_kernel::{
    Baked, BakedFastPath, FullPath, InstructionSets, Listed, Nearest, PolynomialPath, Selected,
    SpecialInput, Unrounded, map, scalar,
};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real, Scalar, U32, Unfused};
use progmath_rangered::{Care, Reduced, Reduction, Settled, Symmetry, stand_in};

/// An odd function. Its fast paths take positive inputs, and 9 and 10 are special cases.
struct Marked;

impl Reduction for Marked {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        Reduced::new(R::from_f32(x))
    }

    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        Settled::new(bits.is(9f32.to_bits()) | bits.is(10f32.to_bits()), bits, bits.with(u32::MAX))
    }

    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        x.to_bits().lt(0)
    }
}

macro_rules! fast_path {
    ($name:ident $sets:ident $($mark:expr),*) => {
        struct $name;

        impl BakedFastPath for $name {
            type Path = PolynomialPath<'static, Marked>;
            const INSTRUCTION_SETS: InstructionSets = InstructionSets::$sets;
            const BY_TIER: &'static [Option<Self::Path>; 3] = &[$(match $mark {
                None => None,
                Some(q) => Some(PolynomialPath {
                    reduction: &Marked,
                    q: Polynomial::new(q),
                    guard_bits: 0,
                    instruction_sets: Self::INSTRUCTION_SETS,
                }),
            }),*];
        }
    };
}

const UNSERVED: Option<&[f64; 1]> = None;
fast_path!(ForScalars Scalar Some(&[1.0]), UNSERVED, UNSERVED);
fast_path!(ForRegisters RegisterTables Some(&[2.0]), UNSERVED, UNSERVED);
fast_path!(ForAll All Some(&[3.0]), Some(&[4.0]), UNSERVED);

const FULL: FullPath<'static, Marked> = FullPath {
    reduction: &Marked,
    q: Polynomial::new(&[5.0]),
    listed: Listed { special_inputs: &[], plateaus: &[] },
    domain: None,
};

#[derive(Clone, Copy)]
struct Function;

impl Baked for Function {
    type Reduction = Marked;
    const FULL_PATHS: &'static [FullPath<'static, Marked>; 3] = &[FULL; 3];
    type FastPaths = (ForScalars, (ForRegisters, (ForAll, ())));
}

#[test]
fn a_call_takes_the_first_fast_path_that_serves_it() {
    assert_eq!(scalar::<f32, _, 1, 1>(Function, 0.5, Nearest), 1.0);
    assert_eq!(scalar::<Tf32, _, 1, 1>(Function, Tf32::from_f32(0.5), Nearest).to_f32(), 4.0);
    assert_eq!(scalar::<f32, _, 1, 1>(Function, -0.5, Nearest), 5.0);
    let marks = [
        (Selected::avx512(), 2.0),
        (Selected::avx2(), 3.0),
        (Selected::neon(), 3.0),
        (Some(Selected::Portable), 1.0),
    ];
    for (on, mark) in marks.into_iter().filter_map(|(on, mark)| Some((on?, mark))) {
        let mut values = [0.5f32; 32];
        map(Function, on, [None], [&mut values], Nearest);
        assert_eq!(values, [mark; 32]);
    }
}

#[test]
fn the_full_path_ranks_domain_special_inputs_plateaus_and_special_cases() {
    // A midpoint of two f32 values, with a bit in the fifth byte.
    let tie = 1.0 + f64::from(f32::EPSILON) / 2.0;
    let special_inputs = [(2.0, tie), (2.0, 6.0), (7.0, 7.5), (10.0, 0.25), (30.0, 1.0)]
        .map(|(x, y)| SpecialInput::new(x, y));
    let plateaus = [([-4.0, -3.0], 0.1), ([-5.0, -3.0], 0.2), ([0.0, 1.0], 0.3), ([6.0, 8.0], 0.4)];
    let listed = Listed { special_inputs: &special_inputs, plateaus: &plateaus };
    let value = |domain: [f32; 2], x: f32| {
        let path = FullPath { listed, domain: Some(domain), ..FULL };
        path.evaluate(F32::new(Scalar(Unfused), x)).value().raw()
    };
    let cases = [
        (2.0, tie),
        (-2.0, -tie),
        (-4.0, 0.1),
        (-3.0, 0.1),
        (-4.5, 0.2),
        ((-3f32).next_up(), 5.0),
        (0.0, 0.3),
        (-0.0, 5.0),
        (7.0, 7.5),
        (8.0, 0.4),
        (9.0, 9f64.next_down()),
        (10.0, 0.25),
        (20.0, 5.0),
    ];
    for (x, expected) in cases {
        assert_eq!(value([-20.0, 20.0], x), expected, "{x}");
    }
    for x in [30.0, 20f32.next_up(), (-20f32).next_down(), f32::NAN, -f32::NAN] {
        assert_eq!(value([-20.0, 20.0], x).to_bits(), 0x7ff8 << 48, "{x}");
    }
    assert_eq!([value([0.0, 1.0], -0.0), value([-1.0, -0.0], 0.0)], [5.0, 0.3]);
}

#[test]
fn a_special_case_has_the_value_of_its_stand_in() {
    let (isa, everywhere) = (Scalar(Unfused), Mask::splat(Scalar(Unfused), true));
    let cases = [
        (1.0, -1, 1f64.next_down()),
        (-1.0, 1, (-1f64).next_down()),
        (-0.0, 0, -0.0),
        (0.0, 1, 0f64.next_up()),
        (f32::from_bits(1), -1, 2f64.powi(-149).next_down()),
        (f32::INFINITY, -1, f64::MAX),
    ];
    for (nearest, side, expected) in cases {
        let (nearest, side) = (f32::to_bits(nearest), i32::cast_unsigned(side));
        let special_cases = Settled::new(everywhere, U32::new(isa, nearest), U32::new(isa, side));
        let in_lanes = Unrounded { special_cases, computed: None }.value().raw();
        assert_eq!([in_lanes, stand_in(nearest, side)].map(f64::to_bits), [expected.to_bits(); 2]);
    }
}
