export const TOKEN_KEY = "dashboard.token";
