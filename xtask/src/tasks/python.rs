//! Implements `cargo xtask python`. It builds the Python package, installs it in a virtual
//! environment under `target/python`, and runs the linters, type checkers and tests against that
//! installation. It then tests installing the package from a wheel, an sdist and a git URL.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

const PACKAGE: &str = "crates/hf-python";
const SETTINGS: &str = "crates/hf-python/pyproject.toml";

pub fn run(shell: &Shell) -> Result<()> {
    let python = with_package(shell, "check")?;
    let cache = folder(shell).join("cache");
    shell.set_var("PYTHONDONTWRITEBYTECODE", "1");
    shell.set_var("MYPY_CACHE_DIR", &cache);
    shell.set_var("HYPOTHESIS_STORAGE_DIRECTORY", &cache);
    let inside = shell.push_dir(PACKAGE);
    let all = [
        "--no-cache",
        "--config",
        "pyproject.toml",
        ".",
        "../../benches/peers",
        "../hf-schema/tests",
        "../hf-strings/tests",
        "../hfrank/tests",
    ];
    cmd!(shell, "{python} -m ruff format --check {all...}").run()?;
    cmd!(shell, "{python} -m ruff check {all...}").run()?;
    cmd!(shell, "{python} -m mypy python examples ../../benches/peers").run()?;
    cmd!(shell, "{python} -m mypy.stubtest hfrank").run()?;
    cmd!(shell, "{python} -m pytest --quiet -p no:cacheprovider").run()?;
    drop(inside);
    try_installing(shell, &python)
}

fn folder(shell: &Shell) -> PathBuf {
    super::target_folder(shell).join("python")
}

/// Creates a virtual environment in `folder`, and returns the path of its interpreter.
fn environment(shell: &Shell, folder: &Path) -> Result<PathBuf> {
    let (host, python) =
        if cfg!(windows) { ("python", "Scripts/python.exe") } else { ("python3", "bin/python") };
    let made = cmd!(shell, "{host} -m venv {folder}").quiet().run();
    made.context("this needs Python 3.11 or later, with venv (on Debian: python3-venv)")?;
    Ok(folder.join(python))
}

/// Creates a virtual environment with a fresh build of the package, and with the dependency group
/// `group` of `pyproject.toml`. Returns the path of its interpreter.
pub fn with_package(shell: &Shell, group: &str) -> Result<PathBuf> {
    let python = environment(shell, &folder(shell).join(group))?;
    cmd!(shell, "{python} -m pip install --quiet pip>=25.1").quiet().run()?;
    cmd!(shell, "{python} -m pip install --quiet --group {SETTINGS}:{group}").quiet().run()?;
    let wheel = build(shell, &python, &["build", "--locked"])?;
    cmd!(shell, "{python} -m pip install --quiet --force-reinstall {wheel}").quiet().run()?;
    Ok(python)
}

/// Runs a subcommand of maturin, and returns the path of the single file that it produces.
fn build(shell: &Shell, python: &Path, subcommand: &[&str]) -> Result<PathBuf> {
    let out = folder(shell).join(subcommand[0]);
    shell.remove_path(&out)?;
    let manifest = Path::new(PACKAGE).join("Cargo.toml");
    cmd!(shell, "{python} -m maturin {subcommand...} --manifest-path {manifest} --out {out}")
        .run()?;
    let mut files = shell.read_dir(out)?;
    ensure!(files.len() == 1, "maturin made {files:?}");
    Ok(files.remove(0))
}

/// Installs and runs the package from a wheel, an sdist and a git URL in turn, in an otherwise
/// empty virtual environment outside the checkout.
fn try_installing(checkout: &Shell, python: &Path) -> Result<()> {
    const PROGRAM: &str = "import hfrank; print(hfrank.permutations(range(5))[42])";

    let scratch = checkout.create_temp_dir()?;
    let outside = Shell::new()?;
    outside.change_dir(scratch.path());
    outside.set_var("CARGO_TARGET_DIR", scratch.path().join("target"));
    outside.set_var("MATURIN_PEP517_ARGS", "--profile dev");
    outside.set_var("CARGO_PROFILE_DEV_OPT_LEVEL", "0");

    let wheel = checkout.read_dir(folder(checkout).join("build"))?.remove(0);
    ensure!(wheel.to_string_lossy().contains("-cp311-abi3-"), "{} is not abi3", wheel.display());
    let sdist = build(checkout, python, &["sdist"])?;
    let repository = super::package::commit_copy(checkout, &outside)?;
    let url = format!("git+file://{}#subdirectory={PACKAGE}", repository.display());

    let bare = environment(&outside, &scratch.path().join("bare"))?;
    for (name, source) in [("wheel", wheel), ("sdist", sdist), ("git URL", url.into())] {
        cmd!(
            outside,
            "{bare} -m pip install --quiet --no-cache-dir --disable-pip-version-check {source}"
        )
        .quiet()
        .run()?;
        let printed = cmd!(outside, "{bare} -c {PROGRAM}").read()?;
        ensure!(printed == "(1, 4, 0, 2, 3)", "hfrank from the {name} printed {printed}");
        cmd!(outside, "{bare} -m pip uninstall --quiet --yes hfrank").quiet().run()?;
        println!("hfrank installs and runs from the {name}");
    }
    Ok(())
}
