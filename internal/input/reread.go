package input

import (
	"maps"
	"path/filepath"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
)

type sameDeployment struct {
	name      string
	isLibrary bool
}

type remembered struct {
	deployment deploy.Deployment
	reading    source.Reading
}

func (f *Folders) readOnce(d deploy.Deployment) source.Reading {
	if !f.reader.Remembers {
		return f.Source.Read(d)
	}
	key := sameDeployment{f.nameOf(d), d.IsLibrary}
	if _, isKnown := f.remembered[key]; !isKnown {
		f.remembered[key] = remembered{d, f.Source.Read(d)}
	}
	return f.remembered[key].reading
}

// Forget drops all that was read from a file, and each deployment that it may bear on.
func (f *Folders) Forget(path string) {
	dir, roots := filepath.Dir(path), map[string]bool{}
	for _, r := range f.remembered {
		if root := r.deployment.Module.Dir; !roots[root] {
			roots[root] = r.deployment.Via == path || f.Source.Finder.MayUse(r.deployment, dir)
		}
	}
	maps.DeleteFunc(f.remembered, func(_ sameDeployment, r remembered) bool { return roots[r.deployment.Module.Dir] })
	f.system = nil
	f.Source.Tree.Forget(path)
	f.Source.Finder.Forget(dir)
}

// Reread hands on all deployments again. One that was not forgotten has the same graph as before.
func (f *Folders) Reread(consumer Consumer) {
	f.reader.Consumer, f.IsPartial = consumer, false
	f.read()
}
