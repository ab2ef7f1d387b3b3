//! The decision and the loss of calls in a given state. The commands are data, and are never run.

use serde_json::{Value as Json, json};

use super::project::{DAY, project, project_in_format, sh, snapshot};
use crate::world::{USER_BLUEPRINT, World, assert_has, finish, start};

/// Each line is `decision loss command`.
#[track_caller]
fn expect(world: &World, table: &str) {
    let rows: Vec<Vec<&str>> = table
        .trim()
        .lines()
        .map(|line| line.trim().splitn(3, ' ').collect())
        .collect();
    let calls: Vec<String> = rows.iter().map(|row| world.bash(row[2])).collect();
    let ran = finish(start(
        &mut world.gate(&["check", "--output", "json", "-"]),
        calls.join("\n"),
    ));
    let verdicts: Vec<Json> = ran
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(verdicts.len(), rows.len(), "{ran:?}");
    let wrong = rows
        .iter()
        .zip(&verdicts)
        .filter(|(row, got)| got["decision"] != row[0] || got["loss"] != row[1]);
    let wrong: Vec<_> = wrong
        .map(|(row, got)| {
            format!(
                "{}: {} {} {}",
                row.join(" "),
                got["decision"],
                got["loss"],
                got["matching_rule_ids"]
            )
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn files() {
    expect(
        &project(DAY),
        r#"
        allow none ls notes
        allow none rm src/cart.js never-there
        allow none rm -rf docs node_modules dist
        allow none rm notes
        allow kept rm -rf notes
        allow kept rm -rf renders
        allow kept rm *.pdf
        allow none rm '*.pdf'
        allow kept npx rimraf '*.pdf'
        allow kept mv scan.pdf '{a,b}' && npx rimraf '{a,b}'
        allow kept npx del-cli '{dist,notes}/**'
        allow kept npx shx rm -rf 'notes/*.md'
        allow none npx rimraf '{dist,docs}/*' '**/node_modules' '**/*.tsbuildinfo'
        allow kept git archive -o scan.pdf HEAD
        allow kept git diff --output scan.pdf
        allow kept gpg --yes -o scan.pdf -d a.gpg
        allow kept base64 -d -i a.txt -o scan.pdf
        allow kept xxd -r -ps a.hex scan.pdf
        allow none xxd -c 8 scan.pdf
        allow kept rm -rf src
        allow kept ln -sf README.md scan.pdf
        allow kept find . -name '*.md' -delete
        allow kept find notes -type f | xargs rm
        allow kept find . -name notes -prune -exec rm -rf {} +
        allow none find . -name '*.md' -not -path './notes/*' -delete
        allow none find . -maxdepth 1 -name '*.md' -delete
        allow none find . -type d -empty -delete
        allow none find notes -mtime +30 -delete
        allow kept echo > notes/proof.md
        allow kept date | tee scan.pdf
        allow kept truncate -s 0 scan.pdf
        allow kept sort scan.pdf > new && mv new scan.pdf
        allow kept cp README.md scan.pdf
        allow kept cp docs/proof.md notes
        allow kept rsync -a --delete docs/ notes/
        allow none rsync -a docs/ notes/
        allow none cp -n README.md scan.pdf
        allow none echo >> scan.pdf; sed -i s/a/b/ scan.pdf; echo > README.md; echo > /dev/null; gzip scan.pdf
        allow none mv notes old-notes
        allow kept mv notes dist/ && rm -rf dist
        allow kept mv scan.pdf /tmp/scan && rm /tmp/scan
        allow kept python3 -c "open('scan.pdf', 'w').write('')"
        allow kept python3 -c "import os; os.rename('README.md', 'scan.pdf')"
        allow none python3 -c "open('scan.pdf', 'a').write('')"
        allow kept ruby -e 'File.delete("scan.pdf")'
        allow kept ruby -e 'FileUtils.mv("README.md", "scan.pdf")'
        allow none ruby -e 'names.delete("scan.pdf")'
        allow unknown unzip -o a.zip
        allow none unzip -l a.zip
        allow kept rm "notes/$name"
        allow kept git ls-files --others | xargs rm
        allow unknown rm "docs/$name" "$file"
        allow none find . -name '*.pyc' -o -name __pycache__ -delete
        allow kept find . -name '*.pyc' -o -type f -path './notes/*' -delete
        allow unknown ssh web rm notes.txt
        allow kept tar czf /tmp/notes.tgz --remove-files notes
        allow kept tar rf all.tar --remove-files -C notes proof.md
        allow kept zip -rm notes.zip notes
        allow none tar rf scan.pdf notes; zip -r notes.zip notes
        allow kept pandoc README.md -o notes/proof.md
        allow kept ffmpeg -y -i a.mov -vframes 1 scan.pdf
        allow kept magick a.png scan.pdf
        allow kept convert a.png -resize 50% scan.pdf
        allow none ffmpeg -i a.mov scan.pdf; ffmpeg -y -i scan.pdf -f null -; magick identify scan.pdf
        allow kept gzip scan.pdf && rm scan.pdf.gz
        allow kept gunzip -f scan.pdf.gz
        allow none gunzip scan.pdf.gz; gzip -c notes/proof.md > a.gz && rm a.gz
        allow none xz -k scan.pdf && rm scan.pdf.xz
        allow kept gzip -r notes; rm -r notes
        allow kept gcc -O2 -o notes/proof.md main.c
        allow kept iconv -f latin1 -o scan.pdf a.txt
        allow kept uniq a.txt scan.pdf
        allow kept pg_dump -Fc -f scan.pdf shop
        allow kept sqlite3 scan.pdf '.restore old.db'
        allow kept sqlite3 app.db ".backup main 'scan.pdf'"
        allow none sqlite3 scan.pdf .tables '.output stdout'; uniq scan.pdf; mysqldump -uroot scan.pdf
        allow kept aws s3 cp s3://a/scan.pdf . --acl private
        allow kept gsutil cp gs://a/b.pdf scan.pdf
        allow kept rclone copyto box:b.pdf scan.pdf
        allow kept docker cp web:/srv/proof.md notes
        allow kept kubectl cp web:/b.pdf scan.pdf
        allow unknown aws s3 sync s3://a notes
        allow none aws s3 cp scan.pdf s3://a; aws s3 cp s3://a/scan.pdf -; docker cp web:/srv/new.md notes
        allow none aws s3 cp --dryrun s3://a/b.pdf scan.pdf
        ask lost srm scan.pdf
        ask lost shred -u scan.pdf
        allow none shred -u src/cart.js
        "#,
    );
}

#[test]
fn files_outside_the_project() {
    let setup = "put ~/other/node_modules/a ~/other/src/a.py; git clone -qb main ~/remote.git ~/clone; put ~/clone/idea.md";
    expect(
        &project(setup),
        r#"
        ask kept rm ~/Documents/cv.odt
        ask kept cd ~/Documents && rm *
        ask unknown rm ~/Documents/"$name"
        ask none mv ~/Documents /tmp/old
        ask kept zip -m /tmp/old.zip ~/Documents/cv.odt
        ask kept mv ~/Documents/cv.odt . && rm cv.odt
        allow none mv ~/Documents/cv.odt docs/
        allow none rm -f ~/Documents/never-there ~/Documents/*.tmp
        allow kept echo > ~/Documents/cv.odt
        allow kept rm ~/.tool/run.log
        allow kept find ~/.tool -name '*.log' -delete
        ask kept find ~/.tool -type f -delete
        ask kept find ~ -name '*.log' -delete
        ask kept rm -rf ~/.tool/*
        allow kept rm ~/clone/idea.md
        ask kept rm -rf ~/.tool
        ask kept rm -rf ~/clone
        ask none rm -rf ~/never-there
        allow none rm -rf ~/.cache/tool ~/.cache/* ~/other/node_modules
        allow none find ~/other -name __pycache__ -exec rm -rf {} +
        ask kept rm -rf ~/other
        ask kept mv ~/Documents ~/.cache/tool && rm -rf ~/.cache/tool
        "#,
    );
}

#[test]
fn what_is_too_large_to_keep() {
    let setup = "put renders/a.png; mkdir cache; echo 'Signature: 8a477f597d28d172789f06886806bc55' > cache/CACHEDIR.TAG
        truncate -s 3G renders/film.mov cache/big dist/big; truncate -s 200M one two";
    expect(
        &project(setup),
        "
        ask lost rm -rf renders
        allow unknown rm -rf renders/$name
        ask lost : > renders/film.mov
        ask lost mv renders/film.mov film && rm film
        ask lost mv renders/film.mov nowhere/; rm -rf renders
        allow kept mv renders/film.mov . && rm -rf renders
        allow kept find renders -size -2k -type f -delete
        allow none rm -rf cache dist
        allow kept rm one; rm one
        ask lost rm one; rm two
        ask lost git clean -fx renders
        ",
    );
}

#[test]
fn discards_on_a_clean_tree() {
    expect(
        &project(
            "git switch -qc spike; put idea.md; git add idea.md; git commit -qm idea; git switch -q topic",
        ),
        r#"
        allow none git reset --hard HEAD~1
        allow none git fetch && git reset --hard origin/main
        allow none git checkout -f main; git restore .; git clean -fdx; git stash clear
        allow none git checkout -- "$file"
        allow none git clone ~/remote.git a && cd a && git reset --hard v1
        ask unknown cd "$dir" && git reset --hard
        ask unknown ssh web git reset --hard
        ask unknown git submodule foreach git reset --hard
        ask kept mv ~/Documents/cv.odt . && git clean -f
        allow kept git branch -D spike
        allow kept git branch -M main spike
        allow none git branch -M spike spike; git branch -M new
        allow kept git branch | xargs git branch -D
        allow none git branch -D main never-there
        "#,
    );
}

#[test]
fn discards_in_the_middle_of_work() {
    expect(
        &project(DAY),
        r#"
        ask kept git reset --hard
        ask kept git checkout :/
        ask kept git checkout --ours .
        ask kept git switch -f main
        ask kept cd src && git restore .
        allow none cd docs && git restore .
        allow kept git restore src
        allow kept git checkout src/app.js
        allow kept git checkout main -- '*.js'
        allow none git checkout -- src/cart.js
        ask unknown git diff --name-only | xargs git checkout --
        ask kept git clean -f
        allow kept git clean -f notes
        allow none git clean -f -e '*.pdf'
        allow none git clean -n; git clean -d
        ask kept git -c clean.requireForce=false clean -d
        ask kept git clean -fdX
        ask kept git stash drop
        allow none git stash drop stash@{4}
        allow kept git stash && git reset --hard
        allow kept git stash -u && git clean -fd
        ask kept git stash && git clean -fd
        allow kept git add -A && git commit -m wip && git reset --hard HEAD~1
        ask kept git commit -m wip; git reset --hard
        ask kept git stash && git stash pop && git reset --hard
        ask kept cd ~ && git --git-dir=project/.git --work-tree=project reset --hard
        ask kept cd ~ && GIT_DIR=project/.git GIT_WORK_TREE=project git reset --hard
        "#,
    );
}

#[test]
fn an_alias_is_what_it_stands_for() {
    let aliases = "
        git config --global alias.co checkout
        git config alias.back 'co --'
        git config alias.wipe '!git reset --hard'
        git config alias.drop '!f() { rm -r \"$1\"; }; f'
        git config alias.status 'reset --hard'";
    expect(
        &project(&format!("{DAY}{aliases}")),
        r#"
        ask kept git co .
        allow kept git back src/app.js
        allow kept git -C src back app.js
        allow none git co -b next; git status; git no-such-alias
        ask none git co main && git push
        ask kept cd docs && git wipe
        allow kept cd docs && git drop notes
        "#,
    );
}

#[test]
fn discards_of_what_git_status_does_not_show_as_edits() {
    let world = project(
        "git switch -qc spike; put idea.md; git add idea.md; git commit -qm idea; git switch -q topic; put idea.md",
    );
    expect(
        &world,
        "allow none git reset --hard
        ask kept git reset --hard spike
        ask kept git add -A && git reset --hard
        ask kept git stash -u && git stash drop",
    );
    sh(&world, "rm idea.md; put README.md; git stash -q");
    expect(
        &world,
        "ask unknown git stash pop && git reset --hard\nallow kept git stash pop && rm README.md",
    );
    sh(
        &world,
        "put README.md; git add README.md; git show HEAD:README.md > README.md",
    );
    expect(
        &world,
        "ask kept git reset --hard\nallow none git checkout .",
    );
    sh(
        &world,
        "git reset -q --hard; git update-index --assume-unchanged README.md; put README.md",
    );
    expect(&world, "ask kept git reset --hard\nallow kept rm README.md");
}

#[test]
fn conflicts_are_at_stake_once_they_are_edited() {
    let world = project(
        "put README.md; git commit -qam ours; git switch -q main; echo theirs > README.md; git commit -qam theirs; ! git merge -q topic",
    );
    expect(
        &world,
        "allow none git checkout --theirs .\nallow none git merge --abort",
    );
    sh(&world, "echo resolved > README.md");
    expect(
        &world,
        "ask kept git checkout --theirs .\nallow kept git merge --abort",
    );
}

#[test]
fn work_trees_and_submodules() {
    let setup = "for name in busy idle secret; do git worktree add -q -b $name ../$name; done
        put ../busy/src/app.js ../idle/node_modules/a ../secret/.env
        git -c protocol.file.allow=always submodule add -q -b main ~/remote.git lib; git commit -qm lib; put lib/README.md";
    expect(
        &project(setup),
        "
        ask kept git worktree remove --force ../busy
        ask kept git worktree remove -f busy
        allow none git worktree remove --force ../idle
        allow kept git worktree remove ../secret
        ask kept git -C ../busy reset --hard
        allow none git reset --hard
        ask kept git reset --hard --recurse-submodules
        ask kept git submodule deinit -f lib
        allow kept rm lib/README.md
        allow none rm lib/src/app.js
        ",
    );
}

fn expect_format(options: &str, setup: &str) {
    let world = project_in_format(options, setup);
    expect(
        &world,
        "allow none git reset --hard\nallow none rm -r src\nallow none git push",
    );
    sh(&world, "git switch -q main; put src/app.js");
    expect(
        &world,
        "ask kept git reset --hard\nallow kept rm -r src\nask none git push\nask none git push origin $(git branch --show-current)",
    );
}

#[test]
#[ignore = "needs git 2.45"]
fn a_reftable_is_read() {
    expect_format(
        "--ref-format=reftable",
        "for n in $(seq 400); do echo create refs/heads/branch-$n HEAD; done | git update-ref --stdin",
    );
}

#[test]
fn every_format_of_repository_is_read() {
    let formats = [
        ("--object-format=sha256", ""),
        (
            "",
            "git update-index --split-index; put new; git add new; git commit -qm new",
        ),
        ("", "git update-index --index-version 4; git gc -q"),
        ("", "git sparse-checkout set --sparse-index src"),
    ];
    for (options, setup) in formats {
        expect_format(options, setup);
    }
    let world = project("echo damaged > .git/index");
    expect(&world, "ask unknown git reset --hard");
}

#[test]
fn nothing_that_the_config_names_is_run_and_nothing_is_written() {
    let setup = "git config filter.up.clean 'tr a-z A-Z'; echo '*.md filter=up' > .gitattributes; put new.md; git add -A; git commit -qm up
        printf '#!/bin/sh\ntouch ~/ran\n' > ~/spy; chmod +x ~/spy; touch src/app.js
        for key in filter.up.clean filter.up.process core.fsmonitor core.pager; do git config $key ~/spy; done";
    let world = project(setup);
    let before = snapshot(&world.project.join(".git"));
    expect(
        &world,
        "allow kept rm new.md\nallow none git checkout -- src\nallow none git clean -fd\nallow none git push",
    );
    assert!(!world.home.join("ran").exists());
    assert!(before == snapshot(&world.project.join(".git")));
}

#[test]
fn leases() {
    let world = project("git commit -q --amend --allow-empty -m reworded");
    expect(
        &world,
        "
        allow none git push --force-with-lease
        allow none git fetch origin main && git rebase origin/main && git push --force-with-lease origin HEAD
        allow none git fetch && git push --force-with-lease --force-if-includes
        allow none git push --force-with-lease=topic:origin/topic
        allow none git push --force-with-lease origin HEAD:new
        ask unknown git fetch && git push --force-with-lease
        ask unknown git pull origin topic; git push --force-with-lease
        ask unknown git push --force-with-lease --force
        ask unknown git push --force-with-lease origin +topic
        ask unknown git push --force-with-lease origin main:topic
        ask none git push --force-with-lease origin HEAD:main
        ",
    );
    sh(
        &world,
        "git clone -qb topic ~/remote.git ~/other; cd ~/other; git commit -q --allow-empty -m theirs; git push -q; cd ~/project; git fetch -q",
    );
    expect(&world, "ask unknown git push --force-with-lease");
    let said = world
        .run(&["check", "--command", "git push --force-with-lease"])
        .out;
    assert_has(&said, &["origin/topic", "reworded", "theirs"]);
}

#[test]
fn where_a_push_goes() {
    let world = project(
        "git update-ref refs/remotes/origin/trunk HEAD; git symbolic-ref refs/remotes/origin/HEAD refs/remotes/origin/trunk",
    );
    expect(
        &world,
        r#"
        allow none git push
        allow none git -C never-there push
        allow none cd ~/Documents && git push
        ask none gh repo clone dev/a && git -C a push
        ask none git push origin HEAD:trunk
        ask none git -c push.default=matching push
        ask none git -c remote.origin.push=HEAD:main push
        ask none git config push.default matching && git push
        ask none git switch -c fix origin/main && git -c push.default=upstream push
        ask none git push origin "$branch"
        allow none git push origin "fix/$name" "$commit:refs/heads/fix"
        ask none git checkout "$branch" && git push
        ask none git clone ~/remote.git a && cd a && git push
        allow none git clone ~/remote.git a && cd a && git switch -c fix && git push -u origin HEAD
        "#,
    );
    sh(
        &world,
        "git config push.default upstream; git config branch.topic.merge refs/heads/main",
    );
    expect(
        &world,
        "ask none git push\nask none git push origin topic\nallow none git push origin topic:topic HEAD",
    );
}

#[test]
fn file_tools_limits_and_what_check_says() {
    let world = project(DAY);
    let loss = |tool: &str, input: Json| {
        let check = &mut world.gate(&["check", "--output", "json", "-"]);
        finish(start(check, world.call("one", tool, input))).json()["loss"].clone()
    };
    assert_eq!(
        loss("Write", json!({"file_path": "scan.pdf", "content": ""})),
        "kept"
    );
    assert_eq!(
        loss("Write", json!({"file_path": "README.md", "content": ""})),
        "none"
    );
    assert_eq!(
        loss(
            "Edit",
            json!({"file_path": "scan.pdf", "old_string": "a", "new_string": "b"})
        ),
        "none"
    );
    assert_has(
        &world
            .run(&["check", "--command", "git checkout src/cart.js"])
            .out,
        &["othing is at stake"],
    );
    assert_has(
        &world.run(&["check", "--command", "rm scan.pdf"]).out,
        &["scan.pdf", "undo"],
    );
    assert!(!world.state("kept").exists());
    world.write(USER_BLUEPRINT, "security:\n  keep: false\n");
    expect(&world, "ask lost rm scan.pdf\nallow none rm README.md");
}
