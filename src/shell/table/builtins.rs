//! Shell built-ins, and programs that only read or print.

use super::spec::{Spec, row};
use crate::shell::programs::{builtins, plain, printers};

pub const TEXT_TAKERS: &str =
    "echo printf man info help tldr whatis apropos which type whereis grep egrep fgrep rg ag ack";

pub static ROWS: &[Spec] = &[
    row("cd chdir Set-Location").does(builtins::cd),
    row("pushd").does(builtins::pushd),
    row("popd").does(builtins::popd),
    row("export declare local readonly typeset").does(builtins::declare),
    row("unset").does(builtins::unset),
    row("read")
        .values("-d -n -N -p -t -u -i")
        .does(builtins::read),
    row("mapfile readarray")
        .values("-d -n -O -s -u -C -c")
        .does(builtins::read_lines),
    row("set").values("-o").plus(true).after(0, builtins::set),
    row("shift").does(builtins::shift),
    row("exit").does(builtins::exit),
    row("trap").after(0, builtins::trap),
    row("eval").does(builtins::eval),
    row("source .").after(0, builtins::source),
    row(": true false [ test sleep wait shopt alias unalias umask ulimit return break continue")
        .does(plain::silent),
    row("echo Write-Output").does(printers::echo),
    row("printf").does(printers::printf),
    row("pwd").does(printers::pwd),
    row("mktemp").values("-p --suffix").does(printers::mktemp),
    row("dirname").does(printers::dirname),
    row("basename").does(printers::basename),
    row("realpath readlink").does(printers::realpath),
    row("which type whereis").does(printers::operands),
    row("ls").does(printers::ls),
    row("cat bat tac pv").does(printers::concatenate),
    row("head tail uniq")
        .values("-n -c")
        .does(printers::select_lines),
    row("grep egrep fgrep rg ag ack")
        .values("-A -B -C -m -e -f -g -t")
        .does(printers::search),
    row("tr cut jq envsubst dos2unix").does(printers::rewrite),
    row(
        "man info help tldr whatis apropos less more wc stat file du df tree diff cmp comm column nl od xxd \
        hexdump strings md5 md5sum sha1sum sha256sum shasum cksum date seq expr yes shellcheck ps pgrep lsof lsblk blkid \
        mount umount findmnt inotifywait apt apt-get apt-cache dpkg dnf yum apk pacman brew pip pytest Write-Host \
        logger say notify-send cowsay figlet explain",
    ),
];
