//! Times the build of a user's crate, against Ascent's for the same rules.

mod programs;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use clap::{Parser, ValueEnum};

use crate::programs::Choice;

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

/// Times the build of a user's crate, against Ascent's for the same rules.
///
/// Prints a Markdown table, and fails unless both programs find as many answers.
#[derive(Parser)]
struct Options {
    /// The programs to build [default: all]
    #[arg(value_name = "PROGRAM")]
    programs: Vec<Choice>,

    #[arg(
        long,
        value_name = "PROFILE,...",
        value_delimiter = ',',
        default_value = "debug,release"
    )]
    profiles: Vec<Profile>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Profile {
    Debug,
    Release,
}

fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

/// A user's crate with one dependency. It stays, so that the next run finds that built.
struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, dependency: &str) -> Result<Self> {
        let folder = Path::new(BENCHES).join("target/builds").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = "[package]\nname = \"user\"\nversion = \"0.0.0\"\nedition = \"2024\"";
        let manifest = format!("{package}\n\n[workspace]\n\n[dependencies]\n{dependency}\n");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(Path::new(BENCHES).join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self(folder))
    }

    fn cargo(&self, action: &str, profile: Profile) -> Result<String> {
        let output = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
            .args([action, "--quiet", "--target-dir", "target"])
            .args(matches!(profile, Profile::Release).then_some("--release"))
            .env("CARGO_INCREMENTAL", "0")
            // A cache would answer in place of the compiler.
            .env("RUSTC_WRAPPER", "")
            .current_dir(&self.0)
            .stderr(Stdio::inherit())
            .output()
            .context("cannot start cargo")?;
        ensure!(output.status.success(), "cargo {action} failed in {}", self.0.display());
        Ok(String::from_utf8(output.stdout)?.trim().to_owned())
    }

    /// The time to build this source with the dependencies ready, and what it prints.
    fn measure(&self, source: &str, profile: Profile) -> Result<(Duration, String)> {
        let main = self.0.join("src/main.rs");
        fs::write(&main, "fn main() {}")?;
        self.cargo("build", profile)?;
        fs::write(&main, source)?;
        let (start, before) = (Instant::now(), children_cpu_time());
        self.cargo("build", profile)?;
        let cpu = children_cpu_time().zip(before).map(|(after, before)| after - before);
        Ok((cpu.unwrap_or(start.elapsed()), self.cargo("run", profile)?))
    }
}

/// Of all the processes that this one has waited for, and theirs. Only Linux tells.
fn children_cpu_time() -> Option<Duration> {
    const TICK: Duration = Duration::from_millis(10);
    /// Where `cutime` and `cstime` stand among the fields after the command's name.
    const FIRST: usize = 13;

    let status = fs::read_to_string("/proc/self/stat").ok()?;
    let fields = status.rsplit_once(')')?.1.split_whitespace().skip(FIRST).take(2);
    fields.map(|ticks| Some(TICK * ticks.parse().ok()?)).sum()
}

fn main() -> Result<()> {
    let Options { programs, profiles } = Options::parse();
    let programs = if programs.is_empty() { Choice::value_variants() } else { &programs };
    let root = Path::new(BENCHES).parent().context("the benchmark is in the project")?;
    let earley = Crate::new("earley", &format!("earley-datalog = {{ path = {root:?} }}"))?;
    let ascent = Crate::new("ascent", "ascent = \"0.8\"")?;

    let clock = if children_cpu_time().is_some() { "CPU" } else { "wall" };
    println!("| Program | Profile | Our {clock} time | Ascent's | Ours divided by Ascent's |");
    println!("|---|---|--:|--:|--:|");
    for choice in programs {
        let (program, title) = (choice.program(), name(choice));
        for &profile in &profiles {
            let (ours, answers) = earley.measure(&program.for_earley(), profile)?;
            let (theirs, expected) = ascent.measure(&program.for_ascent(), profile)?;
            ensure!(answers == expected, "{title}: {answers} answers, but Ascent has {expected}");
            let (profile, ratio) = (name(&profile), ours.div_duration_f64(theirs));
            println!("| {title} | {profile} | {ours:.1?} | {theirs:.1?} | {ratio:.2} |");
        }
    }
    Ok(())
}
