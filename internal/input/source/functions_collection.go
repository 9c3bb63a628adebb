package source

import (
	"errors"
	"slices"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"
	"github.com/zclconf/go-cty/cty/function"
	"github.com/zclconf/go-cty/cty/function/stdlib"
)

// errInvalid is every failure of a function. Nobody reads it: try() catches it, or the value becomes unknown.
var errInvalid = errors.New("invalid argument")

// The functions here are those that cty lacks, or that Terraform defines differently.

var lengthFunc = loose(1, 1, func(args []cty.Value) (cty.Value, error) {
	switch plain, marks := args[0].Unmark(); {
	case plain.Type() == cty.String:
		return stdlib.Strlen(args[0])
	case !plain.IsKnown():
		return cty.UnknownVal(cty.Number).WithMarks(marks), nil
	case plain.Type().IsObjectType() && !plain.IsNull():
		return cty.NumberIntVal(int64(plain.LengthInt())).WithMarks(marks), nil
	}
	return stdlib.Length(args[0])
})

var lookupFunc = loose(2, 3, func(args []cty.Value) (cty.Value, error) {
	collection, marks := args[0].Unmark()
	key, keyMarks := conform(args[1], cty.String, nil).Unmark()
	switch kind := collection.Type(); {
	case !collection.IsKnown() || !key.IsKnown():
		return cty.DynamicVal, nil
	case collection.IsNull() || key.IsNull():
		return cty.NilVal, errInvalid
	case kind.IsObjectType() && kind.HasAttribute(key.AsString()):
		return collection.GetAttr(key.AsString()).WithMarks(marks, keyMarks), nil
	case kind.IsMapType() && collection.HasIndex(key).True():
		return collection.Index(key).WithMarks(marks, keyMarks), nil
	case args[0].HasMark(incomplete):
		return cty.DynamicVal, nil
	case len(args) == 3 && kind.IsMapType():
		return convert.Convert(args[2].WithMarks(marks, keyMarks), kind.ElementType())
	case len(args) == 3 && kind.IsObjectType():
		return args[2].WithMarks(marks, keyMarks), nil
	}
	return cty.NilVal, errInvalid
})

// coalesceFunc passes over empty strings as well as nulls.
var coalesceFunc = loose(1, anyNumber, func(args []cty.Value) (cty.Value, error) {
	types := make([]cty.Type, len(args))
	for i, arg := range args {
		types[i] = arg.Type()
	}
	common, _ := convert.UnifyUnsafe(types)
	if common == cty.NilType {
		return cty.NilVal, errInvalid
	}
	for _, arg := range args {
		converted := conform(arg, common, nil)
		switch plain, _ := converted.Unmark(); {
		case !plain.IsKnown():
			return cty.DynamicVal, nil
		case !plain.IsNull() && !plain.RawEquals(cty.StringVal("")):
			return converted, nil
		}
	}
	return cty.NilVal, errInvalid
})

var oneFunc = loose(1, 1, func(args []cty.Value) (cty.Value, error) {
	list, marks := args[0].Unmark()
	switch kind := list.Type(); {
	case !list.IsKnown() || kind.IsSetType() && !list.IsWhollyKnown():
		return cty.DynamicVal, nil
	case list.IsNull() || !kind.IsListType() && !kind.IsSetType() && !kind.IsTupleType() || list.LengthInt() > 1:
		return cty.NilVal, errInvalid
	case list.LengthInt() == 0:
		return cty.NullVal(cty.DynamicPseudoType), nil
	}
	return list.AsValueSlice()[0].WithMarks(marks), nil
})

var indexFunc = strict(func(args []cty.Value) (cty.Value, error) {
	i := slices.IndexFunc(args[0].AsValueSlice(), func(element cty.Value) bool { return element.Equals(args[1]).True() })
	if i < 0 {
		return cty.NilVal, errInvalid
	}
	return cty.NumberIntVal(int64(i)), nil
}, cty.DynamicPseudoType, cty.DynamicPseudoType)

var sumFunc = strict(func(args []cty.Value) (cty.Value, error) {
	if args[0].LengthInt() == 0 {
		return cty.NilVal, errInvalid
	}
	sum := cty.Zero
	for _, number := range args[0].Elements() {
		sum = sum.Add(number)
	}
	return sum, nil
}, cty.List(cty.Number))

// truthOfList is anytrue when one true element decides, and alltrue when one that is not true does.
func truthOfList(deciding bool) function.Function {
	return strict(func(args []cty.Value) (cty.Value, error) {
		decided := slices.ContainsFunc(args[0].AsValueSlice(), func(element cty.Value) bool { return element.RawEquals(cty.True) == deciding })
		return cty.BoolVal(decided == deciding), nil
	}, cty.List(cty.Bool))
}

var matchKeysFunc = strict(func(args []cty.Value) (cty.Value, error) {
	candidates, keys := args[0].AsValueSlice(), args[1].AsValueSlice()
	if len(candidates) != len(keys) {
		return cty.NilVal, errInvalid
	}
	var matching []cty.Value
	for i, key := range keys {
		if slices.ContainsFunc(args[2].AsValueSlice(), key.RawEquals) {
			matching = append(matching, candidates[i])
		}
	}
	return convert.Convert(cty.TupleVal(matching), args[0].Type())
}, cty.List(cty.DynamicPseudoType), cty.List(cty.String), cty.List(cty.String))

var transposeFunc = strict(func(args []cty.Value) (cty.Value, error) {
	keysOf := map[string][]cty.Value{}
	for key, list := range args[0].Elements() {
		for _, element := range list.Elements() {
			keysOf[element.AsString()] = append(keysOf[element.AsString()], key)
		}
	}
	lists := map[string]cty.Value{}
	for element, keys := range keysOf {
		lists[element] = cty.ListVal(keys)
	}
	return convert.Convert(cty.ObjectVal(lists), args[0].Type())
}, cty.Map(cty.List(cty.String)))
