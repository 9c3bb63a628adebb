# One set of build flags for everything: any other set compiles all dependencies again.
export CGO_ENABLED := 0
export GOFLAGS := $(sort $(shell go env GOFLAGS) -trimpath)
export CHECKPOINT_DISABLE := 1

NAME := terraform-provider-cognito
BIN := $(CURDIR)/bin
GOLANGCI_LINT := $(BIN)/golangci-lint-v2.15.0

# Terraform's lock file refuses another build of the same version, so each commit gets its own.
VERSION ?= $(shell git describe --tags --exact-match 2>/dev/null | sed 's/^v//' | grep . || echo 0.0.$$(git rev-list --count HEAD 2>/dev/null || echo 1))
PLUGINS := $(HOME)/.terraform.d/plugins/registry.terraform.io/terraformprovidercognito/cognito

BACKEND ?= moto
AWS_PROVIDER_VERSION ?= 6.46.0
AWS_PROVIDER := $(BIN)/hashicorp-aws-$(AWS_PROVIDER_VERSION)
TERRAGRUNT := $(BIN)/terragrunt-1.0.6
NEOVIM := $(BIN)/nvim-0.12.2
PRE_COMMIT := $(BIN)/pre-commit-4.7.0
TFLINT := $(BIN)/tflint-0.62.1
MERMAID := $(BIN)/mermaid-11.17.2
INSTALL := micromamba create --yes --quiet --channel conda-forge --override-channels
FUZZTIME ?= 5m
BENCH ?= .

# `make test TERRAFORM=tofu` picks the binary that tests drive. Each test runs in its own folder, so a path is made absolute.
ifdef TERRAFORM
test test-newer test-real testacc soak walk: export COGNITO_TEST_TERRAFORM := $(if $(findstring /,$(TERRAFORM)),$(abspath $(TERRAFORM)),$(TERRAFORM))
endif

.PHONY: build install demo test test-newer test-real test-mermaid golden testacc race soak walk fuzz bench vet lint generate check-docs

build:
	go build -o ./ . ./cmd/cognito-lint

install:
	go build -ldflags '-X main.version=$(VERSION)' -o '$(PLUGINS)/$(VERSION)/$(shell go env GOOS)_$(shell go env GOARCH)/$(NAME)_v$(VERSION)$(shell go env GOEXE)' .

demo:
	@go run ./internal/dev/tools/demo

# Go's test cache does not know which Terraform ran, so it is not used.
test:
	TF_ACC=1 COGNITO_TEST_BACKEND=fake go test -count 1 -timeout 30m ./...

# The tests that `make test` skips with a Terraform older than 1.14.
test-newer:
	go test -count 1 -v -run '^TestNewerTerraform' ./internal/provider

# The real hashicorp/aws, Terragrunt, Neovim and pre-commit. It needs micromamba and moto_server.
test-real: $(AWS_PROVIDER) $(TERRAGRUNT) $(NEOVIM) $(PRE_COMMIT)
	COGNITO_TEST_PRE_COMMIT='$(PRE_COMMIT)/bin/pre-commit' go test -count 1 -run '^TestRealPreCommit' ./internal/dev/packaging
	COGNITO_TEST_AWS_PROVIDER="$$(echo '$(AWS_PROVIDER)'/plugins/*/hashicorp/aws/*/*)" \
		COGNITO_TEST_TERRAGRUNT='$(TERRAGRUNT)/bin/terragrunt' COGNITO_TEST_NEOVIM='$(NEOVIM)/bin/nvim' \
		sh tools/with-moto.sh go test -count 1 -timeout 30m ./internal/dev/realtools

# Mermaid's own parser on the map. It needs Node.js and npm.
test-mermaid: $(MERMAID)
	COGNITO_TEST_MERMAID='$(MERMAID)/node_modules' go test -count 1 -v -run '^TestMermaid' ./internal/dev/realtools

# Rewrites the pinned messages and reports. Read the diff before you commit it.
golden:
	UPDATE_GOLDEN=1 go test -count 1 ./internal/rules/... ./internal/linter/cli ./internal/input/app/uses

testacc:
	TF_ACC=1 COGNITO_TEST_BACKEND=$(BACKEND) $(if $(filter moto,$(BACKEND)),sh tools/with-moto.sh) \
		go test -count 1 -timeout 60m -p 1 -parallel 2 -v -run '^TestAcc' ./internal/provider ./internal/cognito/api

race:
	CGO_ENABLED=1 go test -race -run 'Concurrent|Outlasts|Audit|Live' ./internal/cognito/api ./internal/linter/lint ./internal/linter/cli
	CGO_ENABLED=1 go test -race ./internal/linter/lsp

soak:
	go test -count 1 -timeout 60m -v -run '^TestSoak$$' ./internal/provider -soak.clients 250

walk:
	go test -count 1 -timeout 60m -run '^TestNoHistoryHarmsAClient$$' ./internal/provider -walk.seeds 105

fuzz:
	go test -run '^$$' -fuzz FuzzJSONInput -fuzztime $(FUZZTIME) -fuzzminimizetime 20x ./internal/linter/cli
	go test -run '^$$' -fuzz FuzzEvaluator -fuzztime $(FUZZTIME) -fuzzminimizetime 20x ./internal/input/source
	go test -run '^$$' -fuzz FuzzInterpret -fuzztime $(FUZZTIME) -fuzzminimizetime 20x ./internal/code/interpret
	go test -run '^$$' -fuzz FuzzPipeline -fuzztime $(FUZZTIME) -fuzzminimizetime 20x ./internal/input/hosting
	go test -run '^$$' -fuzz FuzzRead -fuzztime $(FUZZTIME) -fuzzminimizetime 20x ./internal/cognito/paste

bench: $(TFLINT)
	COGNITO_TEST_TFLINT='$(TFLINT)/bin/tflint' go test -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 60m ./internal/dev/bench

vet:
	go build ./...
	go vet ./...

lint: $(GOLANGCI_LINT)
	$(GOLANGCI_LINT) run ./...

generate:
	go -C tools build -o '$(BIN)/' github.com/hashicorp/terraform-plugin-docs/cmd/tfplugindocs
	go run ./internal/dev/tools/gendocs '$(BIN)/tfplugindocs'

check-docs: generate
	git diff --exit-code -- docs
	test -z "$$(git ls-files --others --exclude-standard docs)"

$(GOLANGCI_LINT):
	GOBIN='$(BIN)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(lastword $(subst -, ,$@))
	mv '$(BIN)/golangci-lint' '$@'

$(AWS_PROVIDER):
	$(INSTALL) --prefix '$@' --no-deps terraform-provider-aws=$(AWS_PROVIDER_VERSION)

$(TERRAGRUNT):
	$(INSTALL) --prefix '$@' --no-deps terragrunt=$(lastword $(subst -, ,$@))

$(TFLINT):
	$(INSTALL) --prefix '$@' --no-deps tflint=$(lastword $(subst -, ,$@))

$(NEOVIM):
	$(INSTALL) --prefix '$@' nvim=$(lastword $(subst -, ,$@))

$(PRE_COMMIT):
	$(INSTALL) --prefix '$@' pre-commit=$(lastword $(subst -, ,$@))

$(MERMAID):
	npm install --silent --ignore-scripts --prefix '$@' mermaid@$(lastword $(subst -, ,$@)) jsdom@24.1.3 || (rm -rf '$@'; false)
