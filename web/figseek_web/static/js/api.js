// Calls the REST API, and asks for the token when the server wants one.
import { one, prompted } from "./dom.js";

const TOKEN = "figseek-token";

/** `body` is FormData or anything for JSON. Throws an Error with the server's own words. */
export async function call(method, path, body, onProgress) {
  for (;;) {
    const { status, response } = await send(method, document.body.dataset.api + path, body, onProgress);
    if (status < 300) return response;
    if (status !== 401 || !(await askForToken())) {
      throw new Error(response?.error?.message ?? `The server refused the request (${status}).`);
    }
  }
}

async function askForToken() {
  const fields = await prompted(one("#token-dialog"));
  // A header cannot hold other characters, and no token does.
  if (fields) localStorage.setItem(TOKEN, fields.token.replace(/[^!-~]/g, ""));
  return Boolean(fields);
}

// fetch cannot tell how far an upload has come.
function send(method, url, body, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const token = localStorage.getItem(TOKEN);
    const isJson = body !== undefined && !(body instanceof FormData);
    request.open(method, url);
    request.responseType = "json";
    if (token && method !== "GET") request.setRequestHeader("Authorization", `Bearer ${token}`);
    if (isJson) request.setRequestHeader("Content-Type", "application/json");
    request.upload.onprogress = (event) => onProgress?.(event.loaded / event.total);
    request.onload = () => resolve(request);
    request.onerror = () => reject(new Error("The server cannot be reached."));
    request.send(isJson ? JSON.stringify(body) : body);
  });
}
