//! Programs that run another command.

use super::spec::{Spec, row};
use crate::shell::programs::wrappers::{self, command};
use crate::shell::programs::xargs;

pub static ROWS: &[Spec] = &[
    row("sudo")
        .values("-u --user -g --group -h --host -p --prompt -C --close-from -r --role -t --type -T --command-timeout -U -R --chroot")
        .directory("-D --chdir")
        .inert("-l --list -v --validate -K -V")
        .after(0, wrappers::command_or_login),
    row("doas pkexec").values("-u -C --user").after(0, command),
    row("su runuser").values("-s --shell -g -G -u --user").code("-c --command").does(wrappers::switch_user),
    row("env genv").values("-u --unset -P").directory("-C --chdir").code("-S --split-string").after(0, wrappers::env),
    row("command builtin exec").values("-a").inert("-v -V").after(0, wrappers::in_this_shell),
    row("time gtime").values("-f --format -o --output").after(0, command),
    row("timeout gtimeout").values("-s --signal -k --kill-after").after(1, command),
    row("nice").values("-n --adjustment").after(0, command),
    row("ionice").values("-c --class -n --classdata").after(0, command),
    row("stdbuf").values("-i -o -e").after(0, command),
    row("caffeinate").values("-t -w").after(0, command),
    row("strace ltrace").values("-o -e -s -p -u -E -P").after(0, command),
    row("sshpass").values("-p -f -d -P").after(0, command),
    row("nohup setsid unbuffer chronic busybox fakeroot noglob xvfb-run cross-env shx").after(0, command),
    row("chroot taskset chrt").after(1, command),
    row("flock").values("-w --timeout -E").code("-c --command").after(1, command),
    row("script").values("-T -O -I -B").code("-c --command").does(wrappers::code_only),
    row("nix-shell").code("--run --command").does(wrappers::code_only),
    row("watch").values("-n --interval").after(0, wrappers::joined),
    row("entr").after(0, wrappers::joined),
    row("hyperfine concurrently")
        .values("-w --warmup -r --runs -m -M -n --names")
        .code("-p --prepare -s --setup --cleanup")
        .does(wrappers::each_operand),
    row("tmux").values("-L -S -f").children(&[
        row("new new-session new-window neww split-window splitw run-shell").values("-s -n -t -x -y -e -F -l").directory("-c").after(0, wrappers::joined),
        row("send-keys send").values("-t -N").does(wrappers::each_operand),
    ]),
    row("xargs gxargs")
        .values("-I -J -n --max-args -P --max-procs -L -d --delimiter -s --max-chars -E -a --arg-file")
        .attached("-i -l -e")
        .after(0, xargs::xargs),
    row("parallel").values("-j --jobs -n -N -S --halt").inert("--dry-run").after(0, xargs::parallel),
    row("ssh").values("-B -b -c -D -E -e -F -I -i -J -L -l -m -O -o -P -p -Q -R -S -W -w").after(1, wrappers::ssh),
];
