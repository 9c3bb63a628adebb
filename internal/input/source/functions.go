package source

import (
	"encoding/base64"
	"errors"
	"net/url"
	"regexp"
	"strings"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
	"github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// functions holds the pure ones. None reads a file, the clock or the network.
var functions = map[string]function.Function{
	"abs": stdlib.AbsoluteFunc, "ceil": stdlib.CeilFunc, "floor": stdlib.FloorFunc, "log": stdlib.LogFunc, "max": stdlib.MaxFunc,
	"min": stdlib.MinFunc, "parseint": stdlib.ParseIntFunc, "pow": stdlib.PowFunc, "signum": stdlib.SignumFunc, "sum": sumFunc,

	"chomp": stdlib.ChompFunc, "join": unless(joinsWidely, stdlib.JoinFunc), "lower": stdlib.LowerFunc, "regex": stdlib.RegexFunc, "regexall": stdlib.RegexAllFunc,
	"split": stdlib.SplitFunc, "strrev": stdlib.ReverseFunc, "substr": stdlib.SubstrFunc, "title": stdlib.TitleFunc, "trim": stdlib.TrimFunc,
	"trimprefix": stdlib.TrimPrefixFunc, "trimspace": stdlib.TrimSpaceFunc, "trimsuffix": stdlib.TrimSuffixFunc, "upper": stdlib.UpperFunc,
	"format": unless(padsWidely, stdlib.FormatFunc), "formatlist": unless(padsWidely, stdlib.FormatListFunc), "indent": unless(indentsWidely, stdlib.IndentFunc),
	"replace": unless(growsWidely, replaceFunc), "startswith": textTest(strings.HasPrefix), "endswith": textTest(strings.HasSuffix), "strcontains": textTest(strings.Contains),
	"urlencode":    textChange(url.QueryEscape),
	"base64encode": textChange(func(text string) string { return base64.StdEncoding.EncodeToString([]byte(text)) }),

	"chunklist": stdlib.ChunklistFunc, "coalescelist": stdlib.CoalesceListFunc, "compact": stdlib.CompactFunc, "concat": stdlib.ConcatFunc,
	"contains": stdlib.ContainsFunc, "distinct": stdlib.DistinctFunc, "element": stdlib.ElementFunc, "flatten": stdlib.FlattenFunc,
	"keys": stdlib.KeysFunc, "merge": stdlib.MergeFunc, "range": stdlib.RangeFunc, "reverse": stdlib.ReverseListFunc,
	"setintersection": stdlib.SetIntersectionFunc, "setproduct": unless(multipliesWidely, stdlib.SetProductFunc), "setsubtract": stdlib.SetSubtractFunc,
	"setunion": stdlib.SetUnionFunc, "slice": stdlib.SliceFunc, "sort": stdlib.SortFunc, "values": stdlib.ValuesFunc, "zipmap": stdlib.ZipmapFunc,
	"alltrue": truthOfList(false), "anytrue": truthOfList(true), "coalesce": coalesceFunc, "index": indexFunc, "length": lengthFunc,
	"lookup": lookupFunc, "matchkeys": matchKeysFunc, "one": oneFunc, "transpose": transposeFunc,

	"tobool": stdlib.MakeToFunc(cty.Bool), "tonumber": stdlib.MakeToFunc(cty.Number), "tostring": stdlib.MakeToFunc(cty.String),
	"tolist": stdlib.MakeToFunc(cty.List(cty.DynamicPseudoType)), "toset": stdlib.MakeToFunc(cty.Set(cty.DynamicPseudoType)),
	"tomap":     stdlib.MakeToFunc(cty.Map(cty.DynamicPseudoType)),
	"csvdecode": stdlib.CSVDecodeFunc, "jsondecode": unless(nestsDeeply, stdlib.JSONDecodeFunc), "jsonencode": stdlib.JSONEncodeFunc,

	"try": tryFunc, "can": canFunc,
	"sensitive": loose(1, 1, func(args []cty.Value) (cty.Value, error) { return args[0].Mark(sensitive), nil }),
	// The mark stays: a sensitive variable is never printed.
	"nonsensitive": loose(1, 1, func(args []cty.Value) (cty.Value, error) { return args[0], nil }),
}

// unknownFunc stands for every other function. Were they missing, try() would take its fallback, which would be a guess.
var unknownFunc = loose(0, anyNumber, func([]cty.Value) (cty.Value, error) { return cty.DynamicVal, nil })

func functionNamed(name string) function.Function {
	if known, ok := functions[strings.TrimPrefix(name, "core::")]; ok {
		return known
	}
	return unknownFunc
}

const anyNumber = 1 << 30

// loose makes a function that gets its arguments as they are: marked, unknown or null.
func loose(least, most int, run func([]cty.Value) (cty.Value, error)) function.Function {
	return function.New(&function.Spec{
		VarParam: &function.Parameter{Type: cty.DynamicPseudoType, AllowNull: true, AllowUnknown: true, AllowDynamicType: true, AllowMarked: true},
		Type:     function.StaticReturnType(cty.DynamicPseudoType),
		Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
			if len(args) < least || len(args) > most {
				return cty.NilVal, errInvalid
			}
			return run(args)
		},
	})
}

// strict makes a function of known arguments of these types.
func strict(run func([]cty.Value) (cty.Value, error), types ...cty.Type) function.Function {
	spec := &function.Spec{
		Type: function.StaticReturnType(cty.DynamicPseudoType),
		Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
			if !cty.TupleVal(args).IsWhollyKnown() {
				return cty.DynamicVal, nil
			}
			return run(args)
		},
	}
	for _, parameterType := range types {
		spec.Params = append(spec.Params, function.Parameter{Type: parameterType})
	}
	return function.New(spec)
}

func textTest(test func(a, b string) bool) function.Function {
	return strict(func(args []cty.Value) (cty.Value, error) {
		return cty.BoolVal(test(args[0].AsString(), args[1].AsString())), nil
	}, cty.String, cty.String)
}

func textChange(change func(string) string) function.Function {
	return strict(func(args []cty.Value) (cty.Value, error) { return cty.StringVal(change(args[0].AsString())), nil }, cty.String)
}

var replaceFunc = strict(func(args []cty.Value) (cty.Value, error) {
	if search := args[1].AsString(); len(search) > 1 && search[0] == '/' && search[len(search)-1] == '/' {
		return stdlib.RegexReplace(args[0], cty.StringVal(search[1:len(search)-1]), args[2])
	}
	return stdlib.Replace(args[0], args[1], args[2])
}, cty.String, cty.String, cty.String)

// unless makes a function's result unknown for arguments that would exhaust memory.
func unless(excessive func([]cty.Value) bool, inner function.Function) function.Function {
	return function.New(&function.Spec{
		Params: inner.Params(), VarParam: inner.VarParam(), Type: function.StaticReturnType(cty.DynamicPseudoType),
		Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
			if excessive(args) {
				return cty.DynamicVal, nil
			}
			return inner.Call(args)
		},
	})
}

var wideField = regexp.MustCompile(`%[^a-zA-Z%]*[1-9]\d{5}`)

func padsWidely(args []cty.Value) bool { return wideField.MatchString(plainValue(args[0]).Text) }

func indentsWidely(args []cty.Value) bool { return len(plainValue(args[0]).Text) > 3 }

func growsWidely(args []cty.Value) bool {
	return len(plainValue(args[0]).Text)*len(plainValue(args[2]).Text) > MaxFileSize
}

func joinsWidely(args []cty.Value) bool {
	size := 0
	for _, list := range args[1:] {
		for _, item := range plainValue(list).Items {
			size += len(item.Text) + len(plainValue(args[0]).Text)
		}
	}
	return size > MaxFileSize
}

func nestsDeeply(args []cty.Value) bool {
	_, err := input.EndOfJSON(plainValue(args[0]).Text)
	return errors.Is(err, input.ErrTooDeep)
}

func multipliesWidely(args []cty.Value) bool {
	product := 1
	for _, arg := range args {
		if product *= max(1, len(plainValue(arg).Items)); product > MaxInstances {
			return true
		}
	}
	return false
}
