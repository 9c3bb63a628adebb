package cognito

import (
	"cmp"
	"errors"
	"net"
	"net/http"
	"strings"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/smithy-go"
	smithyhttp "github.com/aws/smithy-go/transport/http"
)

const (
	codeNotFound               = "ResourceNotFoundException"
	codeInvalidParameter       = "InvalidParameterException"
	codeScopeDoesNotExist      = "ScopeDoesNotExistException"
	codeLimitExceeded          = "LimitExceededException"
	codeConcurrentModification = "ConcurrentModificationException"
	codeTier                   = "FeatureUnavailableInTierException"
)

func errorCode(err error) string {
	if apiErr, ok := errors.AsType[smithy.APIError](err); ok {
		return apiErr.ErrorCode()
	}
	return ""
}

func errorSays(err error, code string, words ...string) bool {
	apiErr, ok := errors.AsType[smithy.APIError](err)
	if !ok || apiErr.ErrorCode() != code {
		return false
	}
	for _, word := range words {
		if !strings.Contains(strings.ToLower(apiErr.ErrorMessage()), word) {
			return false
		}
	}
	return true
}

// IsNotFound reports Cognito's own word that the thing is gone. A denial or a proxy's 404 is not that.
func IsNotFound(err error) bool { return errorCode(err) == codeNotFound }

// IsPoolNotFound reports that the whole pool is gone, or belongs to another account.
func IsPoolNotFound(err error) bool {
	return errorSays(err, codeNotFound, "user pool") && !errorSays(err, codeNotFound, "client")
}

// MayBlamePool reports a refusal whose cause the pool could explain.
func MayBlamePool(err error) bool {
	code := errorCode(err)
	return code == codeInvalidParameter || code == codeScopeDoesNotExist || code == codeTier
}

func lacksDependency(err error) bool {
	return errorCode(err) == codeScopeDoesNotExist || errorSays(err, codeInvalidParameter, "provider", "does not exist")
}

// isUnreachable reports that no connection was made, so nothing was sent.
func isUnreachable(err error) bool {
	opErr, ok := errors.AsType[*net.OpError](err)
	return ok && opErr.Op == "dial"
}

// lost is the failure of a request that may have been carried out all the same.
type lost struct{ error }

func (l lost) Unwrap() error { return l.error }

func isLost(err error) bool {
	_, ok := errors.AsType[lost](err)
	return ok
}

// mayHaveLanded reports a failed attempt that Cognito did not plainly refuse.
func mayHaveLanded(err error) bool {
	if isUnreachable(err) {
		return false
	}
	response, ok := errors.AsType[*smithyhttp.ResponseError](err)
	if !ok || response.Response == nil || response.Response.Response == nil {
		return true
	}
	// Cognito sends some internal errors with status 400.
	return response.HTTPStatusCode()/100 != http.StatusBadRequest/100 || strings.HasPrefix(errorCode(err), "Internal")
}

// explain puts the likely cause before the SDK's error, which keeps its type and request ID.
func explain(err error) error {
	var cause string
	switch code := errorCode(err); {
	case isUnreachable(err):
		cause = "AWS cannot be reached. Check the network, the endpoint, and the region in the pool ID"
	case IsPoolNotFound(err):
		cause = "the pool was not found. Check its ID, which names the region, and that the credentials are for its account"
	case code == "ExpiredTokenException", code == "ExpiredToken", code == "UnrecognizedClientException", code == "InvalidSignatureException":
		cause = "AWS does not accept the credentials. Renew them"
	default:
		return err
	}
	return explained{cause, err}
}

type explained struct {
	cause string
	err   error
}

func (e explained) Error() string { return e.cause + ": " + e.err.Error() }
func (e explained) Unwrap() error { return e.err }

// Brief names an error in a few words, for a warning.
func Brief(err error) string {
	if e, ok := errors.AsType[explained](err); ok {
		cause, _, _ := strings.Cut(e.cause, ". ")
		return cause
	}
	if operation, ok := errors.AsType[*smithy.OperationError](err); ok {
		return operation.Operation() + " failed with " + cmp.Or(errorCode(err), "no answer")
	}
	return err.Error()
}

// concealed keeps a supplied secret out of an error, should the service echo it.
type concealed struct {
	error
	secret string
}

func (c concealed) Error() string { return strings.ReplaceAll(c.error.Error(), c.secret, "(secret)") }
func (c concealed) Unwrap() error { return c.error }

func conceal(err error, secret *string) error {
	if err == nil || aws.ToString(secret) == "" {
		return err
	}
	return concealed{err, *secret}
}
