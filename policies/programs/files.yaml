# Programs that write, move or delete the files that they are given.
- names: [rm, grm]
  source: unverified
  abbreviable: --recursive
  writes: [{how: delete, recursive: [-r, -R, --recursive, -Recurse]}]
  does: silent
- {names: unlink, source: unverified, writes: [{how: delete}]}
- {names: rmdir, source: unverified, writes: [{files: folders, how: vacate}]}
- names: [rimraf, del-cli, trash, trash-put]
  source: unverified
  everyday: trash
  writes: [{how: delete, recursive: always, unless: --dry-run}]
- names: shred
  source: unverified
  takes_value: [-n, --iterations, -s, --size]
  writes: [{how: shred}, {how: vacate, when: [-u, --remove]}]
- {names: mkdir, source: unverified, takes_value: [-m, --mode], writes: [{files: folders, how: make_folder}], does: make_directories}
- names: touch
  source: unverified
  everyday: touch
  takes_value: [-d, --date, -r, --reference, -t]
  writes: [{how: edit}]
  does: silent
- names: [truncate, fallocate]
  source: unverified
  takes_value: [-s, --size, -r, --reference, -l, --length]
  writes: [{files: operands}]
- {names: [tee, sponge], source: unverified, writes: [{unless: [-a, --append]}, {how: edit, when: [-a, --append]}], does: tee}
- names: [cp, gcp]
  source: unverified
  takes_value: &target [-t, --target-directory, -S, --suffix]
  abbreviable: [--recursive, --target-directory]
  does: copy
- names: install
  source: unverified
  everyday: install
  takes_value: [*target, -m, --mode, -o, --owner, -g, --group]
  does: install
- {names: [mv, gmv], source: unverified, takes_value: *target, does: move}
- {names: ln, source: unverified, takes_value: *target, does: link}
- names: rsync
  source: unverified
  takes_value:
    [-e, --rsh, -f, --filter, --exclude, --include, --exclude-from, --include-from, --files-from, --link-dest,
     --backup-dir, --chmod, --chown]
  dry_run: [-n, --dry-run, --list-only]
  does: synchronise
- {names: scp, source: unverified, takes_value: [-i, -P, -o, -F, -J, -c, -l, -S], does: copy}
- names: [chmod, chown, chgrp, chattr]
  source: unverified
  writes: [{how: edit, files: after_mode, recursive: [-R, --recursive]}]
  does: silent
- names: [sed, gsed]
  source: unverified
  takes_value: [-e, --expression, -f, --file, -l]
  attached: [-i, -I]
  abbreviable: --in-place
  writes: [{how: edit, files: {after_script: [-e, --expression, -f, --file]}, when: [-i, -I, --in-place]}]
  does: rewrite
- names: [awk, gawk]
  source: unverified
  takes_value: [-F, -v, -f, -i, --include]
  writes: [{how: edit, files: {after_script: -f}, when: [-i, --include]}]
  does: rewrite
- {names: yq, source: unverified, takes_value: [-o, -p, -I], writes: [{how: edit, files: last, when: [-i, --inplace, --in-place]}]}
- {names: sd, source: unverified, writes: [{how: edit, files: {from: 2}, unless: [-p, --preview]}]}
- names: sort
  source: unverified
  everyday: sort
  takes_value: [-o, --output, -k, -t]
  writes: [{files: {value: [-o, --output]}}]
  does: select_lines
- names: [ed, ex, vi, vim, nvim, nano, emacs]
  source: unverified
  everyday: [ed, ex]
  takes_value: [-c, --cmd, -u, -S]
  plus: true
  writes: [{how: edit, unless: -R}]
- names: patch
  source: unverified
  everyday: patch
  takes_value: [-p, --strip, -i, --input, -o, --output, -r]
  directory: [-d, --directory]
  dry_run: --dry-run
  writes: [{how: edit, files: first}, {files: {value: [-o, --output]}}]
  does: unified_patch
- {names: [apply_patch, applypatch], source: payloads captured from Codex CLI, does: codex_patch}
- {names: dd, source: unverified, writes: [{files: {prefixed: of=}}]}
- names: [tar, gtar, bsdtar]
  source: unverified
  everyday: tar
  takes_value: [-f, --file, -C, --directory, --exclude, -T, -X, --strip-components]
  does: tar
- {names: unzip, source: unverified, takes_value: [-d, -x, -P], writes: [{files: {folder_value: -d}}]}
- names: [gzip, gunzip, xz, unxz, bzip2, bunzip2]
  source: unverified
  writes: [{how: vacate, unless: [-c, --stdout, -k, --keep, -l, --list, -t, --test]}]
- {names: [find, gfind], source: unverified, style: single_dash, does: find}
- {names: [fd, fdfind], source: unverified, style: single_dash, does: fd}
- names: ssh-keygen
  source: unverified
  takes_value: [-f, -t, -b, -C, -N, -P, -F, -R, -E]
  writes: [{files: {value: -f}, unless: [-l, -y, -F, -e, -B]}]
- names: openssl
  source: unverified
  style: single_dash
  takes_value: [-out, -keyout]
  writes: [{files: {value: [-out, -keyout]}}]

# PowerShell
- names: [remove-item, ri, del, erase, rd]
  source: unverified
  everyday: [ri, del, erase, rd]
  style: any_case
  takes_value: [-path, -literalpath, -include, -exclude, -filter, -erroraction]
  abbreviable: -recurse
  dry_run: -whatif
  writes:
    - {how: delete, recursive: -recurse}
    - {files: {value: &path [-path, -literalpath, -filepath]}, how: delete, recursive: -recurse}
- names: add-content
  source: unverified
  style: any_case
  takes_value: [*path, -value, -encoding]
  writes: [{how: edit, files: first, unless: *path}, {how: edit, files: {value: *path}}]
- names: [set-content, clear-content, out-file, new-item, tee-object]
  source: unverified
  style: any_case
  takes_value: [*path, -value, -itemtype, -encoding]
  writes: [{files: first, unless: *path}, {files: {value: *path}}]
- {names: copy-item, source: unverified, style: any_case, does: copy}
- {names: [move-item, rename-item], source: unverified, style: any_case, does: move}
