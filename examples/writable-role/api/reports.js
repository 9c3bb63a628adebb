import { CognitoJwtVerifier } from "aws-jwt-verify";

const verifier = CognitoJwtVerifier.create({
  userPoolId: process.env.POOL_ID,
  clientId: process.env.CLIENT_ID,
  tokenUse: "id",
});

export async function report(token) {
  const claims = await verifier.verify(token);
  if (claims["custom:role"] !== "admin") return { statusCode: 403 };
  return { statusCode: 200 };
}
