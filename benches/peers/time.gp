\\ Times work(); prints seconds, then the value. A permutation is printed counting from 0.
calls = 0;
began = getwalltime();
until(getwalltime() - began >= 200, value = work(); calls++);
printf("%.12f\n", (getwalltime() - began) / 1000 / calls);
print(if(type(value) == "t_VECSMALL", [element - 1 | element <- Vec(value)], value));
