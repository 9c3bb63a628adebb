package expr

import (
	"strings"
	"sync"

	"github.com/hashicorp/go-cty-funcs/cidr"
	"github.com/hashicorp/go-cty-funcs/crypto"
	"github.com/hashicorp/go-cty-funcs/encoding"
	"github.com/hashicorp/go-cty-funcs/filesystem"
	"github.com/hashicorp/go-cty-funcs/uuid"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	ctyyaml "github.com/zclconf/go-cty-yaml"
	"github.com/zclconf/go-cty/cty/function"
	"github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// builtin is a function of Terraform's, with the numbers of arguments that it takes.
type builtin struct {
	least, most int
	run         func(e evaluation, args []*value.Value) *value.Value
}

const anyNumber = 1 << 30

// libraryFunctions make new values from known ones, so cty's own serve.
func libraryFunctions() map[string]function.Function {
	return map[string]function.Function{
		"abs": stdlib.AbsoluteFunc, "ceil": stdlib.CeilFunc, "floor": stdlib.FloorFunc, "log": stdlib.LogFunc,
		"max": stdlib.MaxFunc, "min": stdlib.MinFunc, "parseint": stdlib.ParseIntFunc, "pow": stdlib.PowFunc,
		"signum": stdlib.SignumFunc, "range": stdlib.RangeFunc,

		"chomp": stdlib.ChompFunc, "lower": stdlib.LowerFunc, "upper": stdlib.UpperFunc, "title": stdlib.TitleFunc,
		"regex": stdlib.RegexFunc, "regexall": stdlib.RegexAllFunc, "split": stdlib.SplitFunc,
		"strrev": stdlib.ReverseFunc, "substr": stdlib.SubstrFunc, "trim": stdlib.TrimFunc,
		"trimprefix": stdlib.TrimPrefixFunc, "trimspace": stdlib.TrimSpaceFunc, "trimsuffix": stdlib.TrimSuffixFunc,
		"formatdate": stdlib.FormatDateFunc, "timeadd": stdlib.TimeAddFunc,

		"csvdecode":    stdlib.CSVDecodeFunc,
		"base64decode": encoding.Base64DecodeFunc, "base64encode": encoding.Base64EncodeFunc,
		"urlencode": encoding.URLEncodeFunc, "basename": filesystem.BasenameFunc, "dirname": filesystem.DirnameFunc,
		"md5": crypto.Md5Func, "sha1": crypto.Sha1Func, "sha256": crypto.Sha256Func, "sha512": crypto.Sha512Func,
		"rsadecrypt": crypto.RsaDecryptFunc, "uuidv5": uuid.V5Func,
		"cidrhost": cidr.HostFunc, "cidrnetmask": cidr.NetmaskFunc, "cidrsubnet": cidr.SubnetFunc,
		"cidrsubnets": cidr.SubnetsFunc,
	}
}

var (
	builtins     map[string]builtin
	listBuiltins sync.Once
)

// builtinNamed knows the pure functions. None reads the clock, the network or a file outside the repository.
func builtinNamed(name string) (builtin, bool) {
	listBuiltins.Do(func() {
		builtins = map[string]builtin{}
		for name, f := range libraryFunctions() {
			builtins[name] = library(f)
		}
		for name, encode := range map[string]function.Function{"jsonencode": stdlib.JSONEncodeFunc,
			"yamlencode": ctyyaml.YAMLEncodeFunc} {
			builtins[name] = builtin{1, 1, func(e evaluation, args []*value.Value) *value.Value {
				return e.callCty(encode, args).Encoding(args[0])
			}}
		}
		addSequenceFunctions(builtins)
		addMappingFunctions(builtins)
		addChoiceFunctions(builtins)
		addTextFunctions(builtins)
		addFileFunctions(builtins)
	})
	found, ok := builtins[strings.TrimPrefix(name, "core::")]
	return found, ok
}

func library(f function.Function) builtin {
	return builtin{0, anyNumber, func(e evaluation, args []*value.Value) *value.Value { return e.callCty(f, args) }}
}

// strict makes a function that is unknown unless all its arguments are known.
func strict(count int, run func(e evaluation, args []*value.Value) *value.Value) builtin {
	return builtin{count, count, func(e evaluation, args []*value.Value) *value.Value {
		if !all(args, (*value.Value).IsWhollyKnown) {
			return e.undecided(args...)
		}
		require(!anyIs(args, value.Null))
		return run(e, args).Marked(value.MarksOf(args...))
	}}
}

func (e evaluation) call(node *hclsyntax.FunctionCallExpr) *value.Value {
	switch strings.TrimPrefix(node.Name, "core::") {
	case "try":
		return e.try(node.Args)
	case "can":
		require(len(node.Args) == 1)
		return e.can(node.Args[0])
	}
	args := e.evaluateAll(node.Args)
	if node.ExpandFinal {
		last := args[len(args)-1]
		if last.IsUnknown() {
			return e.undecided(args...)
		}
		require(last.IsSequence())
		args = append(args[:len(args)-1], last.Elements()...)
	}
	if own := e.Machine.Functions[node.Name]; own != nil {
		return own(args)
	}
	// Were an unknown function an error, try() would take its fallback, which would be a guess.
	f, isKnown := builtinNamed(node.Name)
	if !isKnown {
		return e.undecided(args...)
	}
	require(f.least <= len(args) && len(args) <= f.most)
	for i, arg := range args {
		args[i] = arg.Expanded()
	}
	return f.run(e, args)
}
