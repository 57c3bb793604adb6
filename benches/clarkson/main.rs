//! The solver against HiGHS and minilp, on awkward problems, from a start, stopped, and on many rows.
//!
//! HiGHS runs if `python3` can import `highspy`. The argument `billion` adds 10^9 generated rows.

mod peers;
mod problems;

use anyhow::{Result, ensure};
use clarkson::{Error, Options, Outcome, Problem, Rows, Sampling, Solution};
use problems::{Table, Tangents, random, tangent};
use std::time::{Duration, Instant};

/// minilp runs on at most this many rows.
const MINILP_ROWS: usize = 1000;

/// Rivals take so many turns, and each counts its best, since a shared machine has slow spells.
const TURNS: usize = 5;

/// The median seconds of `run`, given 0, 1, 2, … for about 0.3 s, and what that run gave.
fn median<T>(mut run: impl FnMut(u64) -> Result<T>) -> Result<(f64, T)> {
    let (mut runs, first) = (Vec::new(), Instant::now());
    while runs.is_empty() || runs.len() < 1001 && first.elapsed().as_millis() < 300 {
        let start = Instant::now();
        let answer = run(runs.len() as u64)?;
        runs.push((start.elapsed().as_secs_f64(), answer));
    }
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(runs.swap_remove(runs.len() / 2))
}

fn optimum(lp: &Problem<impl Rows>, options: &Options) -> Result<Solution> {
    match lp.solve(options)? {
        Outcome::Optimal(best) => Ok(best),
        _ => anyhow::bail!("every problem here has an optimum"),
    }
}

/// Over seeds.
fn timed(table: &Table) -> Result<(f64, Solution)> {
    let lp = table.problem()?;
    let (seconds, best) = median(|seed| optimum(&lp, &Options::default().seed(seed)))?;
    best.check(&lp)?;
    Ok((seconds, best))
}

/// In milliseconds, to three digits or more.
fn ms(seconds: f64) -> String {
    format!("{:.*}", (-seconds.log10().floor() - 1.0).max(0.0) as usize, seconds * 1e3)
}

fn heading(columns: &[&str]) {
    println!("\n| {} |\n{}|", columns.join(" | "), "|---".repeat(columns.len()));
}

fn against_peers() -> Result<()> {
    let peers = ["minilp", "HiGHS", "HiGHS in rounds", "× HiGHS", "× the faster HiGHS"];
    heading(&[&["variables", "rows", "clarkson, ms"][..], &peers].concat());
    let wide =
        [16, 32, 64].into_iter().flat_map(|dimension| [(dimension, 1000), (dimension, 100_000)]);
    let absence = peers::highs(&Table::sphere(2, 10), "at-once").err();
    for (dimension, rows) in [(2, 10), (8, 1_000_000)].into_iter().chain(wide) {
        let (table, mut times) = (Table::sphere(dimension, rows), [f64::NAN; 4]);
        for turn in 0..TURNS {
            let (ours, best) = timed(&table)?;
            let minilp = (rows <= MINILP_ROWS).then(|| peers::minilp(&table));
            let highs = |way: &str| absence.is_none().then(|| peers::highs(&table, way));
            let runs = [
                Some(Ok((ours, best.objective()))),
                minilp.map(|lp| median(|_| Ok(lp.solve()?.objective()))),
                // On many rows it takes seconds, and is far from the faster way.
                if turn == 0 || rows <= MINILP_ROWS { highs("at-once") } else { None },
                highs("in-rounds"),
            ];
            for (time, run) in times.iter_mut().zip(runs) {
                let Some((seconds, objective)) = run.transpose()? else { continue };
                ensure!(
                    (objective / best.objective() - 1.0).abs() < 1e-6,
                    "a peer finds {objective}"
                );
                *time = time.min(seconds);
            }
        }
        let [ours, _, at_once, in_rounds] = times;
        let ratios =
            [at_once, at_once.min(in_rounds)].map(|seconds| format!("{:.2}", seconds / ours));
        let cells = [&times.map(ms)[..], &ratios].concat().join(" | ").replace("NaN", "");
        println!("| {dimension} | {rows} | {cells} |");
    }
    if let Some(error) = absence {
        println!("\nHiGHS did not run ({error}); `pip install highspy` adds it.");
    }
    Ok(())
}

fn awkward_problems() -> Result<()> {
    heading(&["problem", "ms", "× random planes of that size"]);
    let line = |name: &str, table: Table| -> Result<()> {
        let plain = Table::sphere(table.objective.len(), table.rows().count());
        let (mut seconds, mut plain_seconds) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..TURNS {
            seconds = seconds.min(timed(&table)?.0);
            plain_seconds = plain_seconds.min(timed(&plain)?.0);
        }
        println!("| {name} | {} | {:.1} |", ms(seconds), seconds / plain_seconds);
        Ok(())
    };
    for rows in [1000, 100_000] {
        let name = format!("16 variables, {rows} rows, columns scaled from 1e-300 to 1e300");
        line(&name, Table::sphere(16, rows).with_scaled_columns())?;
    }
    line(
        "16 variables, 1000 rows, rows scaled likewise",
        Table::sphere(16, 1000).with_scaled_rows(),
    )?;
    line("8 variables, 10^6 copies of 40 rows", Table::sphere(8, 40).repeated_to(1_000_000))?;
    let corner = Table::sphere(8, 8).with_all_binding();
    line("8 variables, 10^6 copies of 8 rows that all bind", corner.repeated_to(1_000_000))?;
    line("minimax fit of degree 30 in monomials, on 1000 points", Table::fit(30, 1000))
}

fn solving_again() -> Result<()> {
    heading(&["32 variables", "rows", "afresh, ms", "from the last solution"]);
    for (rows, adds_rows) in [(1000, true), (100_000, true), (1000, false), (100_000, false)] {
        let table = Table::sphere(32, rows);
        let mut lp = table.problem()?;
        let (mut last, mut seconds) = (optimum(&lp, &Options::default())?, [0.0; 2]);
        let (mut objective, mut normal, steps) = (table.objective, [0.0; 32], 40);
        for step in 0..steps {
            if adds_rows {
                // A random plane that passes just inside the last optimum.
                tangent(rows + step, &mut normal);
                let reached: f64 = normal.iter().zip(last.x()).map(|(a, x)| a * x).sum();
                lp.constrain(&normal.map(|a| a * reached.signum()), ..=0.9 * reached.abs())?;
            } else {
                objective
                    .iter_mut()
                    .enumerate()
                    .for_each(|(axis, c)| *c += 0.01 * random(32 * step + axis));
                lp.set_objective(&objective)?;
            }
            let ways = [Options::default(), Options::default().start_from(&last)];
            for (options, total) in ways.iter().zip(&mut seconds) {
                let start = Instant::now();
                last = optimum(&lp, options)?;
                *total += start.elapsed().as_secs_f64() / steps as f64;
            }
        }
        let change =
            if adds_rows { "a row cuts off the optimum" } else { "the objective moves by 1%" };
        println!("| {change} | {rows} | {} | {} |", ms(seconds[0]), ms(seconds[1]));
    }
    Ok(())
}

fn stopping() -> Result<()> {
    let mut worst = Duration::ZERO;
    for table in [
        Table::sphere(64, 1_000_000),
        Table::fit(62, 2000),
        Table::sphere(64, 300).with_wild_entries(),
    ] {
        let lp = table.problem()?;
        // From 5 ms to 5 s, which falls in each stage: scans, floats, primes and integer pivots.
        for limit in (0..=10).map(|doublings| Duration::from_millis(5 << doublings)) {
            let start = Instant::now();
            let outcome = lp.solve(&Options::default().time_limit(limit));
            ensure!(matches!(outcome, Ok(_) | Err(Error::TimeLimit(_))), "{outcome:?}");
            worst = worst.max(start.elapsed().saturating_sub(limit));
        }
    }
    println!("\nIn 64 variables, a solve overran its time limit by at most {worst:.1?}.");
    Ok(())
}

fn sampled(lp: &Problem<impl Rows>, how: &str, sampling: Sampling) -> Result<()> {
    let (seconds, best) =
        median(|seed| optimum(lp, &Options::default().sampling(sampling).seed(seed)))?;
    let rows = lp.rows().count();
    let bound = 6.0 * lp.dimension() as f64 * (rows as f64).ln();
    println!(
        "| {rows} {how} | {sampling:?} | {} | {} | {bound:.0} |",
        ms(seconds),
        best.iterations()
    );
    Ok(())
}

fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().to_owned())
}

fn growing_rows(up_to_a_billion: bool) -> Result<()> {
    heading(&["rows, in 8 variables", "sampling", "ms", "iterations", "6k·ln n"]);
    // First, while the peak memory is still its own.
    if up_to_a_billion {
        let lp = Table::sphere(8, 0).problem()?.with_rows(Tangents(1_000_000_000));
        sampled(&lp, "generated", Sampling::Accumulate)?;
    }
    let memory = peak_memory().filter(|_| up_to_a_billion);
    for rows in [1_000_000, 10_000_000] {
        let lp = Table::sphere(8, rows).problem()?;
        sampled(&lp, "stored", Sampling::Accumulate)?;
        sampled(&lp, "stored", Sampling::Weighted)?;
    }
    if let Some(memory) = memory {
        println!("\nWith a billion rows the peak memory is {memory}.");
    }
    Ok(())
}

fn main() -> Result<()> {
    let has = |word: &str| std::env::args().any(|argument| argument == word);
    if has("--bench") {
        growing_rows(has("billion"))?;
        against_peers()?;
        awkward_problems()?;
        solving_again()?;
        stopping()?;
    }
    Ok(())
}
