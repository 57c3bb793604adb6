//! The README's example is the body of a test.

#[test]
#[rustfmt::skip]
fn the_example_runs() {
    // A drop-in for f32::exp.
    use progmath::CorrectlyRounded;
    assert_eq!(progmath::exp(1.0f32), 1.0f32.exp_cr());

    // The same for f64, whose forms are in a module of their own.
    assert_eq!(progmath::f64::sin(1e22), -0.8522008497671888);
    let mut lengths = [0.0; 2];
    progmath::f64::slice::hypot(&[3.0, 5.0], &[4.0, 12.0], &mut lengths);
    assert_eq!(lengths, [5.0, 13.0]);

    // A bfloat16 tensor, on the best vector code for this CPU.
    let mut tensor = vec![half::bf16::ONE; 4096];
    progmath::slice::in_place::tanh(&mut tensor);
    assert_eq!(tensor[0].to_f32(), 0.76171875);

    // A gamma curve, with one exponent for all pixels.
    let mut pixels = [0.0f32, 0.5, 1.0];
    progmath::slice::in_place::powf_scalar(&mut pixels, 2.2);
    assert_eq!(pixels[1], progmath::powf(0.5, 2.2));

    // An FP8 tensor, as bytes.
    use progmath::{ByteTable, Format, Function, Rounding};
    let gelu = ByteTable::new(Function::Gelu, Format::E4M3FN, Rounding::NearestEven).unwrap();
    let mut bytes = vec![0x38; 4096];
    gelu.map_in_place(&mut bytes);
    assert_eq!(Format::E4M3FN.decode(bytes[0].into()), 0.8125);

    // Interval bounds.
    use progmath::rounded;
    let (low, high) = (rounded::ln(2.0f32, Rounding::Down), rounded::ln(2.0f32, Rounding::Up));
    assert!(f64::from(low) < std::f64::consts::LN_2 && std::f64::consts::LN_2 < f64::from(high));
}

#[test]
fn the_example_is_the_one_in_the_readme() {
    let example =
        include_str!("../README.md").split("```rust").nth(1).unwrap().split("```").next().unwrap();
    for line in example.lines() {
        assert!(include_str!("readme.rs").contains(line), "{line}");
    }
}
