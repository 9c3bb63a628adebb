package fakecognito

import (
	"fmt"
	"net/http"
	"time"
)

// serveSTS answers the two calls that assume_role and allowed_account_ids make.
func (s *Server) serveSTS(w http.ResponseWriter, r *http.Request) {
	r.Body = http.MaxBytesReader(w, r.Body, 1<<20)
	var action, result string
	switch r.PostFormValue("Action") {
	case "GetCallerIdentity":
		action, result = "GetCallerIdentity", "<Account>"+Account+"</Account>"
	case "AssumeRole":
		action, result = "AssumeRole", "<Credentials><AccessKeyId>assumed</AccessKeyId><SecretAccessKey>assumed</SecretAccessKey><SessionToken>assumed</SessionToken>"+
			"<Expiration>"+time.Now().Add(time.Hour).UTC().Format(time.RFC3339)+"</Expiration></Credentials>"
	default:
		http.NotFound(w, r)
		return
	}
	s.mu.Lock()
	s.calls[action]++
	s.mu.Unlock()
	_, _ = fmt.Fprintf(w, "<%[1]sResponse><%[1]sResult>%[2]s</%[1]sResult></%[1]sResponse>", action, result)
}
