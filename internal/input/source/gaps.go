package source

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// addGap reports a block once, however many instances its module has.
func (b *builder) addGap(block *hclsyntax.Block, gap graph.Gap) {
	if b.reported == nil {
		b.reported = map[*hclsyntax.Block]bool{}
	}
	if !b.reported[block] {
		b.reported[block] = true
		gap.At = block.DefRange()
		b.gaps = append(b.gaps, gap)
	}
}

// wantsCall also notes a module that may matter and cannot be read.
func (b *builder) wantsCall(call *eval.Call) bool {
	isAtHand := call.Dir != "" && len(load.SourceFiles(call.Dir)) > 0
	isInstalled := isAtHand && load.LocalSource(call.In.Module.Dir, call.Source) == ""
	if isAtHand && !isInstalled && !b.Finder.MayMatter(call.Dir) && b.Finder.InterestIn(call.Dir) == deploy.Unrelated {
		// It may still hand its variables on to a remote module.
		return b.mentionsCognito(call.Block) && call.Child() != nil
	}
	if call.Child() != nil {
		return true
	}
	gap := graph.Gap{Address: call.Address(), Reason: b.whyUnread(call, isAtHand)}
	if gap.Reason != "" {
		b.addGap(call.Block, gap)
	}
	isPool := func(other eval.Dependency) bool {
		kind := kinds.Of(other.Block.Labels[0])
		return kind == kinds.Pool || kind == kinds.IdentityPool
	}
	if call.Follows("pools", isPool) || (len(b.read) > 0 && kinds.HasCue(b.textOf(call.Block.Range()))) {
		reason := ""
		if gap.Reason == "" {
			reason = "It may be in " + call.Address() + ", which is handed a pool and cannot be read. " +
				"Run `terraform init` first, or lint a plan."
		}
		b.blindSpots = append(b.blindSpots, func(kind *graph.Kind) (string, bool) {
			isCognitos := strings.Contains(kind.Types[0], "_cognito_")
			return reason, !kind.IsOnDemand && (!isCognitos || !holdsNoCognito(call.Source))
		})
	}
	return false
}

// whyUnread is "" for a module that has nothing to do with Cognito, as far as can be told.
func (b *builder) whyUnread(call *eval.Call, isAtHand bool) string {
	switch {
	case isAtHand && b.Finder.InterestIn(call.Dir) == deploy.Essential:
		b.problems = append(b.problems, b.Tree.Module(call.Dir).Problems...)
		return "The module does not parse, so it was not checked. Fix the file that the error names."
	case isAtHand && b.Finder.MayMatter(call.Dir):
		return "The module does not parse. `terraform validate` shows where."
	case call.In.Module.IsText && load.LocalSource("", call.Source) != "":
		return "The module was not read, since this one file was given without its folder. Lint the folder."
	case isAtHand || !b.looksLikeCognito(call):
		return ""
	case call.Source == "":
		return "The module's source is unknown. Give its variables a value with --var, or lint a plan."
	case call.Dir == "":
		return "The module is remote, and not installed. Run `terraform init` first, or lint a plan."
	}
	return "The module's folder is missing or holds no Terraform. Check it out, or run `terraform init`."
}

func (b *builder) textOf(at hcl.Range) string {
	file := b.Tree.File(at.Filename)
	if file == nil {
		return ""
	}
	return strings.ToLower(string(at.SliceBytes(file.Text)))
}

func (b *builder) mentionsCognito(call *hclsyntax.Block) bool {
	return Interest([]byte(b.textOf(call.Range()))) >= deploy.Related
}

func (b *builder) looksLikeCognito(call *eval.Call) bool {
	return mayHoldCognito(call.Block.Labels[0], call.Source) || hasClientSetting(b.textOf(call.Block.Range()))
}

// otherService finds the source of a module for one other service, such as terraform-aws-modules/lambda/aws.
var otherService = pattern.Lazy(`(?i)[/-](lambda|s3\w*|iam|acm|kms|route53|sns|sqs|ses|ssm|secrets?|dynamodb|cloudwatch|` +
	`cloudfront|eventbridge|label|waf)\b`)

// mayHoldCognito judges a module that is not at hand. A function or a bucket may be named after Cognito too.
func mayHoldCognito(name, source string) bool {
	return namesCognito(source) || (namesCognito(name) && !otherService().MatchString(source) && !holdsNoCognito(source))
}

func namesCognito(text string) bool {
	text = strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(text))
	return strings.Contains(text, "cognito") || strings.Contains(text, "userpool")
}

func hasClientSetting(text string) bool {
	return slices.ContainsFunc(clientSettings, func(setting string) bool { return strings.Contains(text, setting) })
}

// noteSwitchedOff reports a client or a pool that has no instances.
func (b *builder) noteSwitchedOff(in *eval.Node, block *hclsyntax.Block, cause *hclsyntax.Attribute) {
	address, kind := in.Prefix+strings.Join(block.Labels, "."), kinds.Of(block.Labels[0])
	isWanted := block.Type == "resource" && (kind == kinds.Client || kind == kinds.Pool)
	if block.Type == "module" {
		address = in.Prefix + "module." + block.Labels[0]
		isWanted = slices.ContainsFunc(in.Calls(), func(call *eval.Call) bool {
			return call.Block == block && b.Finder.InterestIn(call.Dir) == deploy.Essential
		})
	}
	if !isWanted {
		return
	}
	variables := in.RootVariables(cause)
	named := "var." + strings.Join(variables, " and var.")
	gap := graph.Gap{Address: address, SwitchedOff: graph.OffByChoice}
	switch isGiven := func(name string) bool { return b.root.Defaults[name] == nil }; {
	case len(variables) == 0:
		gap.Reason = "Its " + cause.Name + " makes no instance, so it was not checked."
	case slices.ContainsFunc(variables, isGiven):
		gap.Reason = "It is switched off by " + named + ". To check it, give another value with --var or --var-file."
	default:
		gap.SwitchedOff = graph.OffByDefault
		gap.Reason = "It is switched off by the default of " + named + ". To check it, give that a value with --var or --var-file."
	}
	b.addGap(block, gap)
}

// refineCauses adds what the deployment knows of its variables, and marks the causes that have a gap already.
func (b *builder) refineCauses(causes []value.Cause) []value.Cause {
	for i, cause := range causes {
		isListed := func(gap graph.Gap) bool { return gap.Address == cause.Name }
		switch {
		case slices.Contains(b.deployment.SetElsewhere, cause.Name):
			causes[i].Kind = value.VariableSetElsewhere
		case cause.Kind == value.ModuleNotRead && slices.ContainsFunc(b.gaps, isListed):
			causes[i].Kind = value.CauseNotToList
		case cause.Kind == value.VariableWithoutValue && b.deployment.Options.OthersUnknown:
			causes[i].Kind = value.CauseNotToList
		}
	}
	return causes
}
