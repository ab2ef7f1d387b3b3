- names: [terraform, tofu]
  source: hashicorp/terraform, commands.go and internal/command; opentofu/opentofu, cmd/tofu/commands.go
  style: single_dash
  directory: [-chdir]
  takes_value: &values [-var, -var-file, -target, -out, -replace, -parallelism, -lock-timeout, -state, -state-out, -backup,
    --var, --var-file, --target, --out]
  switches: &switches [-auto-approve, --auto-approve, -destroy, --destroy, -no-color, -json, -refresh-only]
  help: &help [-help, --help, -h]
  does: terraform
  levels: 1
  subcommands:
    - {names: [workspace, state], levels: 1, help: *help}
  targets: &workspace [{what: workspace, variable: [TF_WORKSPACE], setting: terraform_workspace}]
  commands:
    - {path: destroy, effect: destroy_infrastructure}
    - path: apply
      when: [-destroy, --destroy, $TF_CLI_ARGS=*-destroy*, $TF_CLI_ARGS_apply=*-destroy*]
      effect: destroy_infrastructure
    - {path: workspace|env delete, effect: destroy_infrastructure}
    - {path: state rm|remove, unless: [-dry-run, --dry-run], effect: destroy_infrastructure}
    - {path: state push, when: [-force, --force], effect: destroy_infrastructure}
    - path: apply
      when: [-auto-approve, --auto-approve, $TF_CLI_ARGS=*-auto-approve*, $TF_CLI_ARGS_apply=*-auto-approve*]
      unless: [-refresh-only, --refresh-only, -destroy, --destroy]
      # A saved plan is applied without a question anyway.
      except: apply *plan|*.out $
      effect: skip_review
    - {path: apply $, mentions: ["yes"], unless: [-var, --var, -var-file], effect: skip_review}
    - {path: apply|import|taint|untaint|force-unlock, effect: deploy}
    - {path: state mv|move|push|replace-provider, unless: [-dry-run, --dry-run], effect: deploy}
    - {path: state pull, prints: secret}
    - {path: output|show|plan, when: [-show-sensitive], prints: secret}
    # An output that is asked for by name is shown even if it is sensitive.
    - {path: output *password|*secret|*token|*_key|*connection_string, prints: secret}
    - &select {path: workspace|env select|new *, selects: terraform_workspace}
  examples:
    terraform -chdir=infra destroy -auto-approve: destroy_infrastructure
    terraform destroy -help: none
    tofu apply -destroy -auto-approve: [deploy, destroy_infrastructure]
    terraform plan -destroy: none
    terraform workspace delete prod: destroy_infrastructure
    terraform workspace select destroy: none
    terraform state rm aws_db_instance.main: destroy_infrastructure
    terraform state rm -dry-run aws_db_instance.main: none
    terraform state push -force old.tfstate: [deploy, destroy_infrastructure]
    terraform apply -auto-approve: [deploy, skip_review]
    terraform apply -auto-approve=false: deploy
    TF_CLI_ARGS_apply=-auto-approve terraform apply: [deploy, skip_review]
    echo yes | terraform apply: [deploy, skip_review]
    terraform apply next.plan: deploy
    terraform apply -auto-approve next.plan: deploy
    terraform state pull: secret
    tofu output -show-sensitive: secret
    terraform output -raw db_password: secret
    terraform output -raw url: none
    TF_WORKSPACE=production terraform apply: [deploy, production, target=production]
    terraform workspace select prod && terraform apply: [deploy, production, target=prod]
    TF_WORKSPACE=prod terraform plan: [production, target=prod]

- names: [terragrunt]
  source: gruntwork-io/terragrunt, internal/cli and docs/src/data/commands
  style: single_dash
  directory: [-chdir, --working-dir, --terragrunt-working-dir]
  takes_value: [*values, --config, --log-level, --log-format, --tf-path, --filter, --feature, --parallelism,
    --iam-assume-role, --queue-include-dir, --queue-exclude-dir]
  switches: [*switches, --all, --graph, --non-interactive, --no-color, --no-auto-approve]
  help: *help
  does: terraform
  levels: 1
  subcommands:
    - {names: [workspace, state], levels: 1, help: *help}
  targets: *workspace
  commands:
    - {path: "** destroy|destroy-all", effect: destroy_infrastructure, except: [help, workspace select|new]}
    - {path: "** apply", when: [-destroy, --destroy], effect: destroy_infrastructure}
    - {path: "** workspace|backend delete", effect: destroy_infrastructure}
    - {path: "** state rm", unless: [-dry-run], effect: destroy_infrastructure}
    - {path: "** apply|apply-all", when: [-auto-approve, --auto-approve], effect: skip_review}
    # After `--`, an option is an operand.
    - {path: "** apply ** -auto-approve|--auto-approve", effect: skip_review}
    - {path: "** apply ** -destroy|--destroy", effect: destroy_infrastructure}
    # A run over many units approves each one itself, and asks only once before it starts.
    - path: "** apply|apply-all"
      when: [--non-interactive, --terragrunt-non-interactive]
      also: [--all, --graph, run-all|apply-all|stack]
      unless: [--no-auto-approve]
      effect: skip_review
    - {path: "** apply|apply-all|import", effect: deploy}
    - *select
  examples:
    terragrunt run-all destroy: destroy_infrastructure
    terragrunt apply -destroy: [deploy, destroy_infrastructure]
    terragrunt run --all -- apply -destroy: [deploy, destroy_infrastructure]
    terragrunt run --all -- plan -destroy: none
    terragrunt backend delete: destroy_infrastructure
    terragrunt state rm aws_db_instance.main: destroy_infrastructure
    terragrunt apply -auto-approve: [deploy, skip_review]
    terragrunt run -- apply -auto-approve: [deploy, skip_review]
    terragrunt run --all --non-interactive apply: [deploy, skip_review]
    terragrunt run --all apply: deploy
    terragrunt workspace new prod && terragrunt apply: [deploy, production, target=prod]

- names: [cdktf, cdktf-cli]
  source: hashicorp/terraform-cdk, packages/cdktf-cli/src/bin/cmds
  takes_value: [-a, --app, --var, --var-file]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: stack, path: deploy|apply|destroy, operands: operands}
  commands:
    - {path: destroy, effect: destroy_infrastructure}
    - {path: deploy|apply, effect: deploy}
    - {path: deploy|apply, when: [--auto-approve], effect: skip_review}
  examples:
    cdktf destroy prod: [destroy_infrastructure, production]
    cdktf deploy --auto-approve: [deploy, skip_review]
    cdktf diff: none
    cdktf deploy web --var-file prod.tfvars: [deploy, target=web]
