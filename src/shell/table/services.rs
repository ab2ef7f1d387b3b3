//! Infrastructure tools and cloud clients.

use super::spec::{Spec, Style, row};
use crate::shell::programs::{databases, wrappers};

pub static ROWS: &[Spec] = &[
    row("terraform tofu terragrunt")
        .style(Style::SingleDash)
        .directory("-chdir --working-dir --terragrunt-working-dir")
        .values("-var -var-file -target -out")
        .children(&[row("workspace state").style(Style::SingleDash).levels(1)]),
    row("pulumi").directory("-C --cwd").values("-s --stack --color").levels(2),
    row("cdk aws-cdk cdktf serverless sls sst").values("--profile -a --app -c --context --stage -s -r --region").levels(1),
    row("aws")
        .values("--profile --region --output --endpoint-url --query --color --ca-bundle --cli-read-timeout --cli-connect-timeout")
        .levels(2),
    row("gcloud")
        .values("--project --account --configuration --format --verbosity --region --zone --impersonate-service-account")
        .code("--command")
        .levels(1)
        .does(wrappers::remote_code),
    row("az doctl eksctl hcloud linode-cli scw sam neonctl pscale gsutil rclone netlify firebase").levels(1),
    row("vercel").values("-t --token -S --scope").levels(1),
    row("bq").values("--project_id --location").children(&[row("query").inert("--dry_run").does(databases::operands)]),
    row("wrangler").code("--command").values("--file").levels(2).does(databases::client),
    row("turso supabase").values("--workdir").levels(2).does(databases::operands),
    row("heroku").values("-a --app -r --remote").children(&[
        row("run").values("-a --app -r --remote -e --env -s --size").after(0, wrappers::ssh),
        row("pg:psql psql").code("-c --command").does(databases::client),
    ]),
    row("fly flyctl").values("-a --app").code("-C --command").levels(2).does(wrappers::remote_code),
    row("railway").children(&[row("run").values("-s --service -e --environment").after(0, wrappers::command)]),
];
