package interpret

import "strings"

const (
	sdkHelpers      = "github.com/aws/aws-sdk-go-v2/aws"
	olderSDKHelpers = "github.com/aws/aws-sdk-go/aws"
)

func goModels() []modelGroup {
	return []modelGroup{{
		source: "https://pkg.go.dev/std", file: "a.go", modules: "os fmt strings bytes net/url encoding/json",
		rows: []model{
			{"string strings.NewReader bytes.NewReader bytes.NewBuffer bytes.NewBufferString", givesArgument, `string("a")`, "a"},
			{"append", appends, `append([]string{"a"}, "b")`, "[a, b]"},
			{"os.Getenv os.LookupEnv", readsVariable, "import \"os\"\nos.Getenv(\"A\")", "${env.A}"},
			{"fmt.Sprintf", asMethod(formats(percentField)), "import \"fmt\"\nfmt.Sprintf(\"%s/%v\", \"a\", x)", "a/${x}"},
			{"strings.Join", asMethod(joins), "import \"strings\"\nstrings.Join([]string{\"a\", \"b\"}, \" \")", "a b"},
			{"strings.Split strings.Fields", asMethod(splits), "import \"strings\"\nstrings.Fields(\"a b\")", "[a, b]"},
			{"strings.TrimSpace strings.Trim", asMethod(trims(strings.TrimLeft, strings.TrimRight)),
				"import \"strings\"\nstrings.TrimSpace(\" a\")", "a"},
			{"strings.TrimRight", asMethod(trims(nil, strings.TrimRight)), "import \"strings\"\nstrings.TrimRight(\"a//\", \"/\")", "a"},
			{"strings.TrimSuffix", asMethod(trims(nil, strings.TrimSuffix)), "import \"strings\"\nstrings.TrimSuffix(\"a/\", \"/\")", "a"},
			{"strings.TrimPrefix", asMethod(trims(strings.TrimPrefix, nil)), "import \"strings\"\nstrings.TrimPrefix(\"/a\", \"/\")", "a"},
			{"strings.Builder bytes.Buffer", makesBuilder, "import \"strings\"\nvar b strings.Builder\nb.String() + \"a\"", "a"},
			{"*.WriteString *.String", builds, "import \"strings\"\nvar b strings.Builder\nvar _ = b.WriteString(\"a\")\nb.String()", "a"},
			{"encoding/json.Marshal", encodesJSON, "import \"encoding/json\"\njson.Marshal(map[string]string{\"a\": \"b\"})", "JSON of {a: b}"},
			{"net/url.QueryEscape", encodes, "import \"net/url\"\nurl.QueryEscape(\"a b\")", "a+b"},
			{"net/url.Values", makesQuery, "import \"net/url\"\nurl.Values{\"a\": {\"b\"}}", "a=b"},
			{"net/url.Parse", makesURL, "import \"net/url\"\nurl.Parse(\"https://a\")", "https://a"},
			{"net/url.URL", makesGoURL, "import \"net/url\"\nurl.URL{Scheme: \"https\", Host: \"a\", Path: \"/b\"}", "https://a/b"},
			{"*.Query", givesQuery, "import \"net/url\"\nurl.URL{}.Query().Encode() + \"a\"", "a"},
			{"*.Encode *.String", onString(givesReceiver), "import \"net/url\"\nurl.Values{\"a\": {x}}.Encode()", "a=${x}"},
		},
	}, {
		source: "https://pkg.go.dev/" + sdkHelpers, file: "a.go", modules: sdkHelpers + " " + olderSDKHelpers,
		rows: []model{{
			sdkHelpers + ".String " + sdkHelpers + ".ToString " + olderSDKHelpers + ".String " + olderSDKHelpers +
				".StringValue " + olderSDKHelpers + ".StringMap",
			givesArgument, "import \"" + sdkHelpers + "\"\naws.String(\"a\")", "a",
		}},
	}, {
		source: "https://pkg.go.dev/github.com/aws/aws-lambda-go/lambda", file: "a.go",
		rows: []model{{
			"github.com/aws/aws-lambda-go/lambda.Start github.com/aws/aws-lambda-go/lambda.StartWithOptions", startsLambda,
			"import \"github.com/aws/aws-lambda-go/lambda\"\nlambda.Start(x)", "${github.com/aws/aws-lambda-go/lambda.Start()}",
		}},
	}, {
		source: "https://github.com/caarlos0/env https://github.com/kelseyhightower/envconfig", file: "a.go",
		rows: []model{{
			"github.com/caarlos0/env/v11.Parse github.com/caarlos0/env/v10.Parse github.com/caarlos0/env/v6.Parse " +
				"github.com/kelseyhightower/envconfig.Process",
			fillsFromTags,
			"import \"github.com/caarlos0/env/v11\"\ntype C struct { A string `env:\"B\"` }\nvar c C\nvar _ = env.Parse(&c)\nc.A", "${env.B}",
		}},
	}}
}
