export { newShader, validateShader } from "./new-shader.js";
export { getShader, setShader, Shader, type UniformValue } from "./shader.js";
