import "./fields.js";
import "./keyboard.js";
import "./pointer.js";
