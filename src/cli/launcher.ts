import { startCommand } from "./bundle";

startCommand(__dirname);
