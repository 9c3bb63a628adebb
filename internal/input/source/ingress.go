package source

import (
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
)

// ingressTypes are those of the resources that may write an ingress.
var ingressTypes = []string{
	"kubernetes_ingress", "kubernetes_ingress_v1", "kubernetes_manifest", "kubernetes_annotations", "kubectl_manifest",
	"helm_release",
}

// The annotations of the AWS Load Balancer Controller all begin so. One of them names the pool and the client.
const (
	annotationPrefix = "alb.ingress.kubernetes.io/"
	poolAnnotation   = "auth-idp-cognito"
)

// annotations holds those of one ingress, without their prefix.
type annotations map[string]*value.Value

// addIngresses adds a listener for each ingress that a resource writes, and that signs users in with Cognito.
func (b *builder) addIngresses(instance *eval.Instance) {
	for _, name := range []string{"metadata", "annotations", "manifest", "yaml_body", "values", "set"} {
		for _, found := range annotationsIn(instance.Read(name)) {
			if found[poolAnnotation] == nil || !found["auth-type"].Is("cognito") {
				continue
			}
			values := found.asListener()
			declaration := Declare(instance, values)
			declaration.IsModelled = true
			b.resources = append(b.resources, &graph.Resource{
				Kind: kinds.Listener, Type: instance.Type(), Address: instance.Address, IsUndecided: instance.IsUndecided(),
				Order: Order{instance}, Values: values, Declare: func() *graph.Declaration { return declaration },
			})
		}
	}
}

// annotationsIn looks into maps, into Helm's pairs of names and values, and into YAML.
func annotationsIn(whole *value.Value) (all []annotations) {
	pairs := annotations{}
	whole.Walk(func(v *value.Value) {
		own := annotations{}
		for key, member := range v.Members() {
			if name, isOne := strings.CutPrefix(key, annotationPrefix); isOne {
				own[name] = member
			}
		}
		if v.IsMapping() {
			if _, name, isOne := strings.Cut(strings.ReplaceAll(v.Get("name").Text(), `\`, ""), annotationPrefix); isOne {
				pairs[name] = withoutEscapes(v.Get("value"))
			}
		}
		all = append(all, own)
		if structure := v.Hints().Encodes; structure != nil {
			all = append(all, annotationsIn(structure.Within(v))...)
		} else if strings.Contains(v.Shape().Known(), poolAnnotation) {
			all = append(all, annotationsInYAML(v)...)
		}
	})
	return append(all, pairs)
}

// withoutEscapes drops the backslashes that keep Helm from splitting a value.
func withoutEscapes(v *value.Value) *value.Value {
	if !strings.Contains(v.Shape().Known(), `\`) {
		return v
	}
	text, restore := v.Shape().AsText()
	return restore(strings.ReplaceAll(text, `\`, "")).Within(v)
}

func annotationsInYAML(v *value.Value) (all []annotations) {
	text, restore := v.Shape().AsText()
	var search func(node *yaml.Node)
	search = func(node *yaml.Node) {
		own := annotations{}
		for i, child := range node.Content {
			if name, isOne := strings.CutPrefix(child.Value, annotationPrefix); isOne && node.Kind == yaml.MappingNode && i%2 == 0 {
				own[name] = restore(node.Content[i+1].Value).Within(v)
			}
			search(child)
		}
		all = append(all, own)
	}
	for document := range strings.SplitSeq(text, "\n---") {
		if node, err := textfile.ParseYAML([]byte(document)); err == nil {
			search(node)
		}
	}
	return all
}

func (a annotations) asListener() *value.Value {
	names := map[string]string{
		"userpoolarn": "user_pool_arn", "userpoolclientid": "user_pool_client_id", "userpooldomain": "user_pool_domain",
	}
	signIn := map[string]*value.Value{"scope": a["auth-scope"]}
	for _, name := range names {
		signIn[name] = value.NewUnknown()
	}
	// The controller takes these keys in any case.
	for key, member := range a[poolAnnotation].Decoded().Members() {
		if name := names[strings.ToLower(key)]; name != "" {
			signIn[name] = member
		}
	}
	// Without the ports, the protocol depends on the certificates, which other ingresses of its group may bring.
	protocol := value.NewUnknown()
	if ports := a["listen-ports"]; ports.IsScalar() && !strings.Contains(ports.Text(), "HTTPS") {
		protocol = value.NewString("HTTP").Within(ports)
	}
	action := value.NewObject(map[string]*value.Value{
		"type": value.NewString("authenticate-cognito"), "authenticate_cognito": value.NewObject(signIn).WithTrail(a["auth-type"].Trail()),
	})
	return value.NewObject(map[string]*value.Value{"protocol": protocol, "default_action": action})
}
