\\ Times work() in PARI/GP. benches/src/external.rs defines work() before it runs this script.
\\ It calls work() for at least 200 ms, and prints the seconds per call and then the result.
\\ PARI numbers the elements of a permutation from 1, so they are shifted to start from 0.
calls = 0;
began = getwalltime();
until(getwalltime() - began >= 200, value = work(); calls++);
printf("%.12f\n", (getwalltime() - began) / 1000 / calls);
print(if(type(value) == "t_VECSMALL", [element - 1 | element <- Vec(value)], value));
