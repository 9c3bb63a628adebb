//go:build linux

package bench

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/fakecognito"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/backend"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/tfrun"
)

func BenchmarkUnderQuotas(b *testing.B) {
	const clients = 300
	cognito, w, dir := backend.OpenFake(b, fakecognito.Options{QuotaSecond: time.Second}), tfrun.New(b, nil), b.TempDir()
	_, err := tfrun.Build(b.Context(), dir)
	check(b, errors.Join(err, w.UseBinary(dir)))
	w.Put("main.tf", tfrun.RequiredProviders+cognito.Provider("")+fmt.Sprintf(
		"resource \"cognito_user_pool_client\" \"app\" {\n count = %d\n name = \"app-${count.index}\"\n user_pool_id = %q\n}", clients, cognito.Pool(b, backend.Pool{})))
	// Each phase makes one call of one operation for each client, and the first second's worth is free.
	imposed := float64(clients-fakecognito.OperationQuota) / fakecognito.OperationQuota
	for _, phase := range [][2]string{{"apply", "apply -auto-approve"}, {"refresh", "plan -detailed-exitcode"}, {"destroy", "destroy -auto-approve -refresh=false"}} {
		start := time.Now()
		w.Must(phase[1])
		b.ReportMetric(time.Since(start).Seconds()/imposed, phase[0]+"/quota")
	}
	b.ReportMetric(0, "ns/op")
}
