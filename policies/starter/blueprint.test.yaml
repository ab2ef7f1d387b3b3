# Run with `cedar-gate policies test`. Commands are only judged, never run.
cases:
  - write: prod/values.yaml
    expect: deny
    rules: [protect_prod]
  - command: cd prod && sed -i s/a/b/ values.yaml
    expect: deny
    rules: [protect_prod]
  - command: cat prod/values.yaml
    expect: allow
  - command: terraform -chdir=infra apply
    expect: ask
    rules: [terraform_apply]
  - command: git commit -m "Explain when to run terraform apply"
    expect: allow
