package lint

import (
	"errors"
	"path/filepath"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/plan"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
)

// lintPlan takes lines and ignore comments from the source beside the plan, or else from the working folder if that agrees with the plan.
// The source is a courtesy, so its own problems are not reported.
func (r *Run) lintPlan(path string, document input.Document, in surroundings) error {
	var err error
	if in.tree, err = source.NewTree(source.Options{Environ: r.options.Source.Environ}); err != nil {
		return err
	}
	isBeside := false
	in.root = sync.OnceValue(func() *source.Root {
		root := in.tree.Root(source.RealPath(filepath.Dir(path)))
		if isBeside = path != Stdin && root.HasSource(); isBeside {
			return root
		}
		if root = in.tree.Root(source.RealPath(".")); root.HasSource() && root.Calls(plan.ModuleCalls(document)) {
			return root
		}
		return nil
	})
	in.onSilence = sync.OnceFunc(func() {
		if !isBeside {
			r.Notices = append(r.Notices, nameOf(path)+": ignore comments in the working folder's source were applied")
		}
	})
	err = plan.Read(document, func(target *input.Target) { r.check(target, in) })
	r.reportIgnores(in.tree, nil)
	if err == nil && plan.IsIncomplete(document) {
		return errors.New("the plan failed before its end, so it may lack clients. Mend what `terraform plan` reports")
	}
	return err
}
