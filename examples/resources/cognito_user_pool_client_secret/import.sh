# <user pool ID>/<client ID>/<secret ID>. The value cannot be imported.
terraform import cognito_user_pool_client_secret.next eu-west-1_Ab12Cd34E/3ho4ek12345678909nh3fmhpko/SECRET_ID
