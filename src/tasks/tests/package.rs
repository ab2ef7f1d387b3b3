use super::support::{Tree, check, plan_of};

const ROOT: &str = r#"{"name": "shop", "workspaces": ["apps/*", "!apps/old"], "config": {"out": "lib"},
  "scripts": {
    "test": "vitest", "preseed": "reset", "seed": "fill", "postseed": "count",
    "build": "tsc", "lint:js": "eslint", "lint:css": "stylelint", "lint:js:fix": "fix",
    "postinstall": "patch", "prepack": "bundle", "add": "never", "up": "compose", "setup": "init", "rebuild": "again"}}"#;
const FILES: Tree = &[
    ("package.json", ROOT),
    (
        "apps/api/package.json",
        r#"{"name": "@shop/api", "scripts": {"build": "go", "prepare": "gen"}}"#,
    ),
    (
        "apps/web/package.json",
        r#"{"name": "site", "scripts": {"build": "vite"}}"#,
    ),
    (
        "apps/old/package.json",
        r#"{"scripts": {"build": "grunt", "install": "bower"}}"#,
    ),
];

#[test]
fn a_script_runs_with_its_hooks_and_arguments() {
    check(
        FILES,
        &[
            ("npm run seed", "reset ; fill ; count"),
            (
                "npm run-script seed --silent a -- --b 'c d'",
                "reset ; fill a --b 'c d' ; count",
            ),
            ("npm run seed --ignore-scripts", "fill"),
            ("npm --loglevel warn t", "vitest"),
            ("npm seed", ""),
            ("npm run missing", ""),
            ("npm run seed --help", ""),
            ("npm test -- ¿", "vitest ''\"¿\"''"),
            ("npm run ¿", "!UnknownName /p/package.json"),
            ("pnpm build --help", "tsc --help"),
            ("pnpm run '/^lint:[a-z]+$/'", "eslint ; stylelint"),
            ("pnpm add x", ""),
            ("pnpm setup", "init"),
            ("pnpm deploy out", ""),
            ("pnpm rebuild", "again ; patch"),
            ("pnpm up", ""),
            ("yarn up", "compose"),
            ("yarn patch left-pad", ""),
            ("pnpm prisma db push", "$ prisma db push"),
            ("yarn -s test -- -u", "vitest -u"),
            ("bun test", ""),
            ("bun --watch run test", "vitest"),
            ("bun seed.ts", ""),
            ("node --run seed -- x", "fill x"),
            ("node app.js --run seed", ""),
            (
                "run-s 'lint:*' 'test -- -u'",
                "eslint ; stylelint ; vitest -u",
            ),
            (
                "npm-run-all -p --max-parallel 2 'lint:**'",
                "eslint ; stylelint ; fix",
            ),
        ],
    );
}

#[test]
fn the_package_is_the_nearest_or_the_one_named() {
    check(
        FILES,
        &[
            ("cd apps/web/src npm run build", "apps/web: vite"),
            ("npm run build --prefix=apps/web", "apps/web: vite"),
            ("pnpm -C apps/web build", "apps/web: vite"),
            ("yarn --cwd apps/web build", "apps/web: vite"),
            ("bun run --cwd apps/web build", "apps/web: vite"),
            ("npm run build -w site", "apps/web: vite"),
            ("npm run build -w apps/api", "apps/api: go"),
            (
                "npm run build --workspaces",
                "apps/api: go ; apps/web: vite",
            ),
            ("yarn workspace @shop/api build", "apps/api: go"),
            (
                "yarn workspaces foreach -Apt -j 2 --exclude site run build",
                "apps/api: go ; tsc",
            ),
            ("yarn workspaces list", ""),
            ("turbo build", "apps/api: go ; apps/web: vite"),
            (
                "turbo run lint build --filter=site... -- -w",
                "apps/api: go -w ; apps/web: vite -w",
            ),
            ("turbo run site#build", "apps/web: vite"),
            ("turbo run build --dry-run=json", ""),
            ("turbo prune build", ""),
            ("lerna run build --ignore site", "apps/api: go"),
            ("lerna build", ""),
            ("nx run-many -t lint build -p site", "apps/web: vite"),
            (
                "nx affected --target=lint,build",
                "apps/api: go ; apps/web: vite",
            ),
            ("nx run api:build", "apps/api: go"),
            ("bun --filter site build", "apps/web: vite"),
            (
                "bun --filter './apps/*' run build",
                "apps/api: go ; apps/web: vite",
            ),
            ("npm -C ¿ test", "vitest ; !UnknownName /p"),
        ],
    );
    let listed = (
        "pnpm-workspace.yaml",
        "packages:\n  - 'apps/**'\n  - '!**/old'\n",
    );
    check(
        &[FILES, &[listed]].concat(),
        &[
            ("pnpm -r build", "apps/api: go ; apps/web: vite"),
            ("pnpm --filter api run build", "apps/api: go"),
            ("pnpm -F '@shop/*' -F site -F '!site' build", "apps/api: go"),
            (
                "pnpm --filter site... build",
                "apps/api: go ; apps/web: vite ; tsc",
            ),
            ("cd apps/web pnpm -w build", "tsc"),
            ("pnpm -F site exec rm -r lib", "apps/web: $ rm -r lib"),
        ],
    );
}

#[test]
fn installing_and_packing_run_the_projects_own_scripts() {
    check(
        FILES,
        &[
            ("npm ci", "apps/api: gen ; patch"),
            ("yarn", "apps/api: gen ; patch"),
            ("yarn --version", ""),
            ("cd apps/old npm i", "apps/old: bower"),
            ("npm install left-pad", ""),
            ("pnpm install --ignore-scripts", ""),
            ("npm publish --dry-run", "bundle"),
        ],
    );
}

#[test]
fn a_snippet_says_where_it_stands() {
    let snippet = &plan_of(FILES, "npm run build").snippets[0];
    assert_eq!(
        (snippet.file.as_str(), snippet.line),
        ("/p/package.json", 4)
    );
    assert!(
        snippet
            .variables
            .contains(&("npm_package_config_out".into(), Some("lib".into())))
    );
    assert!(plan_of(FILES, "npm ls").files.is_empty());
}

#[test]
fn a_manifest_that_cannot_be_used_is_a_gap() {
    let large = " ".repeat(300_000);
    for (text, why) in [
        ("{", "DoesNotParse"),
        ("\0", "Unreadable"),
        (&large, "PastLimit"),
    ] {
        check(
            &[("package.json", text)],
            &[("npm test", &format!("!{why} /p/package.json"))],
        );
    }
}
