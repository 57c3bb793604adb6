//! The solver on random rows in 8 variables: against HiGHS, as the rows grow, and unstored.
//!
//! HiGHS runs if `python3` can import `highspy`. The argument `billion` adds 10^9 generated rows.

use anyhow::{Context, Result, ensure};
use clarkson::{Options, Outcome, Problem, Row, Rows, Sampling, Solution};
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

const K: usize = 8;
const OBJECTIVE: [f64; K] = [1.0, -2.0, 3.0, 0.5, -1.5, 2.5, -0.25, 1.25];

/// Planes that touch the unit sphere at random points, so that none is redundant.
struct Tangents(usize);

fn tangent(index: usize) -> ([f64; K], f64) {
    let normal: [f64; K] = std::array::from_fn(|axis| {
        let z = ((index * K + axis + 1) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z as i64 >> 11) as f64 / (1u64 << 52) as f64
    });
    (normal, normal.iter().map(|a| a * a).sum::<f64>().sqrt())
}

impl Rows for Tangents {
    fn count(&self) -> usize {
        self.0
    }

    fn row(&self, index: usize, row: &mut Row) {
        let (normal, offset) = tangent(index);
        row.set(&normal, ..=offset);
    }
}

fn stored(count: usize) -> Result<Problem> {
    let mut lp = Problem::maximize(&OBJECTIVE)?;
    for (normal, offset) in (0..count).map(tangent) {
        lp.constrain(&normal, ..=offset)?;
    }
    Ok(lp)
}

/// Solves with each of several seeds, prints a row, and gives the median time.
fn timed(
    lp: &Problem<impl Rows>,
    how: &str,
    sampling: Sampling,
    seeds: u64,
) -> Result<(f64, Solution)> {
    let mut runs = Vec::new();
    for seed in 0..seeds {
        let start = Instant::now();
        let Outcome::Optimal(best) = lp.solve(&Options::default().sampling(sampling).seed(seed))?
        else {
            anyhow::bail!("the planes enclose the sphere, so there is an optimum");
        };
        runs.push((start.elapsed().as_secs_f64(), best));
    }
    let iterations = runs.iter().map(|run| run.1.iterations()).sum::<usize>() as f64 / seeds as f64;
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (median, rows) = (runs.swap_remove(runs.len() / 2), lp.rows().count());
    let bound = 6.0 * K as f64 * (rows as f64).ln();
    println!("| {rows} {how} | {sampling:?} | {:.3} | {iterations:.1} | {bound:.0} |", median.0);
    Ok(median)
}

/// The seconds and the objective.
fn highs(count: usize) -> Result<(f64, f64)> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/highs.py");
    let mut child = Command::new("python3")
        .args([script, &K.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let rows =
        (0..count).map(tangent).flat_map(|(normal, offset)| normal.into_iter().chain([offset]));
    let bytes: Vec<u8> = OBJECTIVE.into_iter().chain(rows).flat_map(f64::to_le_bytes).collect();
    let written = child.stdin.take().context("no pipe")?.write_all(&bytes);
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    written?;
    let (seconds, objective) = output.trim().split_once(' ').context("no answer")?;
    Ok((seconds.parse()?, objective.parse()?))
}

fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().to_owned())
}

fn main() -> Result<()> {
    let has = |word: &str| std::env::args().any(|argument| argument == word);
    if !has("--bench") {
        return Ok(());
    }
    println!("| rows | sampling | seconds | iterations | 6k·ln n |\n|---|---|---|---|---|");
    // First, while the peak memory is still its own.
    let mut billion_memory = None;
    if has("billion") {
        timed(
            &Problem::maximize(&OBJECTIVE)?.with_rows(Tangents(1_000_000_000)),
            "generated",
            Sampling::Accumulate,
            1,
        )?;
        billion_memory = peak_memory();
    }
    let mut medians = Vec::new();
    for count in [1_000_000, 10_000_000] {
        let lp = stored(count)?;
        medians.push(timed(&lp, "stored", Sampling::Accumulate, 15)?);
        timed(&lp, "stored", Sampling::Weighted, 5)?;
    }
    println!("\nTen times the rows take {:.1} times as long.", medians[1].0 / medians[0].0);
    if let Some(memory) = billion_memory {
        println!("With a billion rows the peak memory is {memory}.");
    }
    match highs(1_000_000) {
        Ok((seconds, objective)) => {
            ensure!(
                (objective / medians[0].1.objective() - 1.0).abs() < 1e-6,
                "HiGHS finds {objective}"
            );
            println!(
                "HiGHS takes {seconds:.1} s on the million rows: {:.0} times as long.",
                seconds / medians[0].0
            );
        }
        Err(error) => println!("HiGHS did not run ({error}); `pip install highspy` adds it."),
    }
    Ok(())
}
