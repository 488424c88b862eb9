const button = document.querySelector('button');
const output = document.querySelector('output');

// Listen for clicks here.
