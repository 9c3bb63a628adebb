package cognito

var UpdateInput = updateInput
