version: "2"

linters:
  default: standard
  enable: [containedctx, depguard, errorlint, exhaustive, forcetypeassert, gocritic, gosec, misspell, nilnil, noctx, nolintlint, revive, unconvert, unparam]
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    gosec:
      # It takes the names of Cognito's arguments and flows for credentials.
      excludes: [G101]
    nolintlint:
      require-specific: true
    # Data runs one way: reader or provider -> appclient -> rules -> report or diagnostics.
    depguard:
      rules:
        appclient:
          files: ["**/internal/appclient/*.go"]
          list-mode: strict
          allow: [$gostd]
        rules:
          files: ["**/internal/rules/*.go"]
          list-mode: strict
          allow: [$gostd, github.com/agext/levenshtein, github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient]
        no-io:
          files: ["**/internal/rules/*.go", "**/internal/appclient/*.go", "!$test"]
          deny:
            - {pkg: os, desc: the model and the rules do no I/O}
            - {pkg: io, desc: the model and the rules do no I/O}
            - {pkg: net/http, desc: the model and the rules do no I/O}
        fakecognito:
          files: ["**/internal/fakecognito/*.go"]
          list-mode: strict
          allow: [$gostd]
        cognito:
          files: ["**/internal/cognito/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, github.com/aws, golang.org/x/time, github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient]
        readers:
          files: ["**/internal/input/*.go", "**/internal/input/**/*.go", "!$test"]
          deny:
            - {pkg: github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules, desc: a reader yields the model and no more}
            - {pkg: github.com/terraformprovidercognito/terraform-provider-cognito/internal/report, desc: a reader yields the model and no more}
            - {pkg: github.com/terraformprovidercognito/terraform-provider-cognito/internal/provider, desc: a reader yields the model and no more}
        report:
          files: ["**/internal/report/*.go"]
          deny:
            - {pkg: github.com/terraformprovidercognito/terraform-provider-cognito/internal/input, desc: a report knows findings only}
            - {pkg: github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito, desc: a report knows findings only}
        provider:
          files: ["**/internal/provider/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, github.com/hashicorp/terraform-plugin-, github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient, github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules, github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito]
        product:
          files: ["!$test", "!**/internal/testkit/**", "!**/internal/tools/**"]
          deny:
            - {pkg: github.com/terraformprovidercognito/terraform-provider-cognito/internal/fakecognito, desc: the fake is not linked into the product}
            - {pkg: github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit, desc: test support is not linked into the product}
        aws:
          files: ["!$test", "!**/internal/testkit/**", "!**/internal/cognito/*.go"]
          deny:
            - {pkg: github.com/aws, desc: only internal/cognito talks to AWS}
  exclusions:
    rules:
      # Tests open their own files and hold made-up secrets.
      - {path: _test\.go, linters: [gosec]}

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
