//! Programs that write, move or delete the files that they are given.

use super::spec::{Spec, Style, row};
use crate::shell::programs::files::{self, Files::*, deletes, writes};
use crate::shell::programs::{downloads, find, plain, printers};

const POWERSHELL_PATH: &str = "-path -literalpath -filepath";
const CURL_VALUES: &str = "-o --output --output-dir --url -H --header -d --data --data-raw --data-binary --data-urlencode \
    --json -F --form -X --request -u --user -A --user-agent -e --referer -b --cookie -c --cookie-jar -D --dump-header \
    -w --write-out -m --max-time --connect-timeout --retry -x --proxy -T --upload-file -K --config -E --cert --cacert \
    --key -C --continue-at -r --range --proto";

pub static ROWS: &[Spec] = &[
    row("rm grm")
        .abbreviable("--recursive")
        .writes(&[deletes(Operands).recursive("-r -R --recursive -Recurse").erases()])
        .does(plain::silent),
    row("unlink").writes(&[deletes(Operands).erases()]),
    row("rmdir").writes(&[deletes(Folders)]),
    row("rimraf del-cli trash trash-put").writes(&[deletes(Operands).always_recursive().unless("--dry-run")]),
    row("shred").values("-n --iterations -s --size").writes(&[writes(Operands).erases(), deletes(Operands).when("-u --remove")]),
    row("mkdir").values("-m --mode").writes(&[writes(Folders)]).does(files::make_directories),
    row("touch").values("-d --date -r --reference -t").writes(&[writes(Operands)]).does(plain::silent),
    row("truncate fallocate").values("-s --size -r --reference -l --length").writes(&[writes(Operands)]),
    row("tee sponge").writes(&[writes(Operands)]).does(files::tee),
    row("cp gcp").values("-t --target-directory -S --suffix").abbreviable("--recursive --target-directory").does(files::copy),
    row("install").values("-t --target-directory -m --mode -o --owner -g --group -S --suffix").does(files::install),
    row("mv gmv").values("-t --target-directory -S --suffix").does(files::move_files),
    row("ln").values("-t --target-directory -S --suffix").does(files::link),
    row("rsync")
        .values("-e --rsh -f --filter --exclude --include --exclude-from --include-from --files-from --link-dest --backup-dir --chmod --chown")
        .inert("-n --dry-run --list-only")
        .does(files::synchronise),
    row("scp").values("-i -P -o -F -J -c -l -S").does(files::copy),
    row("chmod chown chgrp chattr").writes(&[writes(AfterMode).recursive("-R --recursive")]).does(plain::silent),
    row("sed gsed")
        .values("-e --expression -f --file -l")
        .attached("-i -I")
        .abbreviable("--in-place")
        .writes(&[writes(AfterScript("-e --expression -f --file")).when("-i -I --in-place")])
        .does(printers::rewrite),
    row("awk gawk").values("-F -v -f -i --include").writes(&[writes(AfterScript("-f")).when("-i --include")]).does(printers::rewrite),
    row("yq").values("-o -p -I").writes(&[writes(Last).when("-i --inplace --in-place")]),
    row("sd").writes(&[writes(From(2)).unless("-p --preview")]),
    row("sort").values("-o --output -k -t").writes(&[writes(Value("-o --output"))]).does(printers::select_lines),
    row("ed ex vi vim nvim nano emacs").values("-c --cmd -u -S").plus(true).writes(&[writes(Operands).unless("-R")]),
    row("patch")
        .values("-p --strip -i --input -o --output -r")
        .directory("-d --directory")
        .inert("--dry-run")
        .writes(&[writes(First).unless("--dry-run"), writes(Value("-o --output"))])
        .does(files::unified_patch),
    row("apply_patch applypatch").does(files::codex_patch),
    row("dd").writes(&[writes(Prefixed("of="))]),
    row("tar gtar bsdtar").values("-f --file -C --directory --exclude -T -X --strip-components").does(files::tar),
    row("unzip").values("-d -x -P").writes(&[writes(FolderValue("-d"))]),
    row("gzip gunzip xz unxz bzip2 bunzip2").writes(&[deletes(Operands).unless("-c --stdout -k --keep -l --list -t --test")]),
    row("find gfind").style(Style::SingleDash).does(find::find),
    row("fd fdfind").style(Style::SingleDash).does(find::fd),
    row("curl")
        .values(CURL_VALUES)
        .writes(&[writes(Value("-c --cookie-jar -D --dump-header"))])
        .does(downloads::curl),
    row("wget")
        .values("-O --output-document -P --directory-prefix -o --output-file -t --tries -T --timeout -U --user-agent --header -e")
        .writes(&[writes(Value("-o --output-file"))])
        .does(downloads::wget),
    row("http https xh fetch").values("-o --output").writes(&[writes(Value("-o --output"))]).does(plain::download),
    row("ssh-keygen").values("-f -t -b -C -N -P -F -R -E").writes(&[writes(Value("-f")).unless("-l -y -F -e -B")]),
    row("openssl").style(Style::SingleDash).values("-out -keyout").writes(&[writes(Value("-out -keyout"))]),
    // Disks.
    row("mkfs mke2fs mkswap mkdosfs mkntfs newfs").values("-t -L -b -U -O -E -i -m").writes(&[writes(Operands)]),
    row("blkdiscard pvcreate pvremove").writes(&[writes(Operands)]),
    row("wipefs").values("-o --offset -t --types").writes(&[writes(Operands).when("-a --all -o --offset").unless("-n --no-act")]),
    row("sgdisk").writes(&[writes(Operands).when("-Z --zap-all -z --zap -o --clear -d --delete -n --new -g")]),
    row("fdisk sfdisk gdisk cfdisk").writes(&[writes(Operands).unless("-l --list -d --dump -J --json -s -V -n --no-act")]),
    row("parted").values("-a --align").does(files::parted),
    row("badblocks").writes(&[writes(Operands).when("-w")]),
    row("hdparm").writes(&[writes(Last).when("--security-erase --security-erase-enhanced")]),
    row("diskutil nvme cryptsetup zfs zpool").levels(1),
    row("lvremove vgremove format-volume clear-disk"),
    // PowerShell.
    row("remove-item ri del erase rd")
        .style(Style::AnyCase)
        .values("-path -literalpath -include -exclude -filter -erroraction")
        .abbreviable("-recurse")
        .writes(&[
            deletes(Operands).recursive("-recurse").erases().unless("-whatif"),
            deletes(Value(POWERSHELL_PATH)).recursive("-recurse").erases().unless("-whatif"),
        ]),
    row("set-content add-content clear-content out-file new-item tee-object")
        .style(Style::AnyCase)
        .values("-path -literalpath -filepath -value -itemtype -encoding")
        .writes(&[writes(First).unless(POWERSHELL_PATH), writes(Value(POWERSHELL_PATH))]),
    row("copy-item").style(Style::AnyCase).does(files::copy),
    row("move-item rename-item").style(Style::AnyCase).does(files::move_files),
    row("invoke-webrequest invoke-restmethod iwr irm")
        .style(Style::AnyCase)
        .values("-outfile")
        .writes(&[writes(Value("-outfile"))])
        .does(plain::download),
];
