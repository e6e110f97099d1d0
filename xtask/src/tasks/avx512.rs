//! Implements `cargo xtask avx512`, which runs the vector kernels on AVX-512 without a CPU that has
//! it.
//!
//! QEMU and Valgrind do not emulate AVX-512. Bochs does, but only as a whole PC. So this task
//! builds a CD image that boots Linux, runs the test program `unsafe_kernels` of `hf-testkit`, and
//! powers off. The parts of that image come from Debian's packages, which are unpacked and not
//! installed.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

/// The first process of the emulated machine.
const INIT: &str = "#!/bin/busybox sh
HF_CPU_PATH=bmi2+avx512 /test --ignored --nocapture --test-threads=1
/bin/busybox sleep 1
/bin/busybox poweroff -f
";

/// In Bochs, Linux hangs at boot unless `clearcpuid` hides these features of the CPU from it.
const BOOT_LOADER: &str = "default linux
label linux
kernel /vmlinuz
append initrd=/initrd console=ttyS0 quiet panic=-1 mitigations=off clearcpuid=xsavec,xsaves,pku,fsrm
";

/// Bochs draws its screen on a terminal that nobody reads, and blocks once that is full. So it must
/// not keep drawing: `hideIPS` hides its speed, and the terminal type `vt100` cannot blink a cursor.
const MACHINE: &str = "cpu: model=corei7_icelake_u, ips=200000000, reset_on_triple_fault=0
memory: guest=1024, host=1024
ata0-master: type=cdrom, path=disc.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=console.txt
display_library: term, options=\"hideIPS\"
clock: sync=none
speaker: enabled=0
sound: driver=dummy
log: bochs.log
panic: action=fatal
info: action=ignore
error: action=ignore
";

pub fn run(shell: &Shell) -> Result<()> {
    let tools = ["bochs", "genisoimage", "cpio", "script", "apt-get"];
    ensure!(
        tools.iter().all(|tool| cmd!(shell, "which {tool}").quiet().output().is_ok()),
        "this needs Debian, and: apt-get install bochs bochs-term bochsbios vgabios genisoimage cpio"
    );
    check_version(shell)?;
    let program = test_program(shell)?;
    let _in_folder = shell.push_dir(shell.create_dir(super::target_folder(shell).join("avx512"))?);
    unpack_packages(shell)?;
    build_disc(shell, &program)?;

    shell.write_file("machine.txt", MACHINE)?;
    shell.write_file("debugger.txt", "continue\nquit\n")?;
    shell.write_file("console.txt", "")?;
    println!(
        "Running Bochs. Its output goes to {}.",
        shell.current_dir().join("console.txt").display()
    );
    // Bochs needs a terminal, which `script` provides. It also fails when the machine powers off.
    let bochs = "bochs -q -unlock -f machine.txt -rc debugger.txt";
    cmd!(shell, "timeout --foreground 2h script --quiet --command {bochs} terminal.txt")
        .env("TERM", "vt100")
        .ignore_stdout()
        .ignore_status()
        .run()?;
    let printed = shell.read_file("console.txt")?;
    print!("{printed}");
    ensure!(super::cross::passed_tests(&printed) > 0, "the tests did not pass on AVX-512");
    Ok(())
}

/// Refuses a Bochs before 3.0. In 2.7, a fused multiply-add can give 0 if the product and the addend
/// nearly cancel, so the transform fails there with every kind of vector.
fn check_version(shell: &Shell) -> Result<()> {
    let help = cmd!(shell, "bochs --help").quiet().ignore_status().ignore_stderr().read()?;
    let major = help.split_once("Emulator ").and_then(|(_, rest)| rest.split('.').next());
    ensure!(
        major.and_then(|major| major.parse::<u32>().ok()).is_some_and(|major| major >= 3),
        "this needs Bochs 3.0 or later, as in Debian 13, because Bochs 2.7 gives wrong results for \
         fused multiply-add"
    );
    Ok(())
}

/// Builds the test program, and returns its path.
fn test_program(shell: &Shell) -> Result<PathBuf> {
    let build = cmd!(shell, "cargo test --release --package hf-testkit --test unsafe_kernels");
    let messages = build.args(["--no-run", "--message-format=json-render-diagnostics"]).read()?;
    let program = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let path = message["executable"].as_str().map(PathBuf::from);
        path.filter(|_| message["target"]["name"] == "unsafe_kernels")
    };
    messages.lines().find_map(program).context("Cargo built no test program")
}

/// Unpacks a Linux kernel, `busybox` and a boot loader into the folder `packages`, on first use.
fn unpack_packages(shell: &Shell) -> Result<()> {
    if shell.path_exists("packages") {
        return Ok(());
    }
    let depends = cmd!(shell, "apt-cache depends linux-image-cloud-amd64").read()?;
    let kernel = depends.lines().find_map(|line| line.trim().strip_prefix("Depends: "));
    let kernel = kernel.context("no Linux kernel is listed: run `apt-get update`")?;
    cmd!(shell, "apt-get download --quiet {kernel} busybox-static isolinux syslinux-common")
        .run()?;
    for file in shell.read_dir(".")? {
        if file.extension().is_some_and(|extension| extension == "deb") {
            cmd!(shell, "dpkg --extract {file} unpacking").run()?;
            shell.remove_path(file)?;
        }
    }
    Ok(cmd!(shell, "mv unpacking packages").run()?)
}

/// Writes `disc.iso`, whose initial file system has `program` and the libraries that it needs.
fn build_disc(shell: &Shell, program: &Path) -> Result<()> {
    shell.remove_path("root")?;
    shell.write_file("root/init", INIT)?;
    cmd!(shell, "chmod +x root/init").quiet().run()?;
    shell.copy_file(program, "root/test")?;
    let busybox = ["packages/bin/busybox", "packages/usr/bin/busybox"];
    let busybox = busybox.into_iter().find(|path| shell.path_exists(path)).context("no BusyBox")?;
    shell.copy_file(busybox, shell.create_dir("root/bin")?)?;
    let libraries = cmd!(shell, "ldd {program}").read()?;
    let libraries = libraries.split_whitespace().filter(|word| word.starts_with('/'));
    cmd!(shell, "cp --parents {libraries...} root").quiet().run()?;

    shell.write_file("disc/isolinux.cfg", BOOT_LOADER)?;
    let copy = "cp packages/boot/vmlinuz-* disc/vmlinuz && cd packages/usr/lib && \
        cp ISOLINUX/isolinux.bin syslinux/modules/bios/ldlinux.c32 ../../../disc";
    let pack = "cd root && find . | cpio --quiet --create --format=newc > ../disc/initrd";
    for script in [copy, pack] {
        cmd!(shell, "sh -c {script}").quiet().run()?;
    }
    let image = cmd!(shell, "genisoimage -quiet -o disc.iso -b isolinux.bin -no-emul-boot");
    Ok(image.args(["-boot-load-size", "4", "-boot-info-table", "disc"]).run()?)
}
