package source

import (
	"bytes"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
)

// isReadAtOnce leaves out the resources of on-demand kinds, such as policies, that have nothing to do with Cognito.
func isReadAtOnce(in *eval.Node, block *hclsyntax.Block) bool {
	kind := kinds.Of(strings.TrimPrefix(block.Type+"."+block.Labels[0], "resource."))
	return kind == nil || !kind.IsOnDemand || in.DrawsOn(block, cueSearch, mayHaveCue)
}

// MayHaveCue reports an instance of an on-demand kind whose source may mention Cognito.
func MayHaveCue(instance *eval.Instance) bool { return instance.DrawsOn(cueSearch, mayHaveCue) }

const cueSearch = "cue"

// mayHaveCue counts a call of file or templatefile too, since only reading the file can tell.
func mayHaveCue(text []byte) bool {
	return kinds.HasCue(string(text)) || bytes.Contains(text, []byte("file("))
}

// unreadModules is the blind spot of the modules that are not at hand, for the kinds that attach to a resource of
// another service. Such a module hides them only if it is handed that resource.
func (b *builder) unreadModules(kind *graph.Kind) (reason string, hides bool) {
	owner := kinds.AttachedTo[kind]
	if owner == nil || b.root.Failure != nil {
		return "", b.root.Failure != nil
	}
	isOwner := func(other eval.Dependency) bool { return kinds.Of(other.Block.Labels[0]) == owner }
	for calls := b.root.Top().Calls(); len(calls) > 0; calls = calls[1:] {
		call := calls[0]
		if child := call.Child(); child != nil {
			calls = append(calls, child.Calls()...)
		} else if call.IsHanded(owner.Name, isOwner) || (kind == kinds.Permission && b.namesPrincipal(call)) {
			return "It may be in " + call.Address() + ", which cannot be read. Run `terraform init` first, or lint a plan.", true
		}
	}
	return "", false
}

// unreadModule passes over those that are for one other service, such as a bucket.
func (b *builder) unreadModule() string {
	for calls := b.root.Top().Calls(); len(calls) > 0; calls = calls[1:] {
		if child := calls[0].Child(); child != nil {
			calls = append(calls, child.Calls()...)
		} else if !otherService().MatchString(calls[0].Source) {
			return calls[0].Address()
		}
	}
	return ""
}

func (b *builder) namesPrincipal(call *eval.Call) bool {
	return strings.Contains(b.textOf(call.Block.Range()), "cognito-idp.")
}

// load finds the resources of an on-demand kind. An argument of one is evaluated only when it is asked for.
func (b *builder) load(kind *graph.Kind) (resources []*graph.Resource) {
	b.root.Walk(eval.Visitor{
		WantsType: func(resourceType string) bool { return kinds.Of(resourceType) == kind },
		WantsCall: func(*eval.Call) bool { return true },
		Instance: func(instance *eval.Instance) {
			resources = append(resources, b.resourceOf(instance, b.lazyValues(instance)))
		},
	})
	return resources
}

func (b *builder) lazyValues(instance *eval.Instance) *value.Value {
	read := map[string]*value.Value{}
	return value.NewHinted(value.Hints{Lookup: func(name string) *value.Value {
		if _, isRead := read[name]; !isRead {
			read[name] = b.argument(instance, name)
		}
		return read[name]
	}})
}
